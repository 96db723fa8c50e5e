import io.optim.auto.Optim;
import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.leastsquares.LeastSquares;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Part of check-heap: large problems make progress in 512 MB, or are refused with their size. */
final class HeapChecks {
  private static final Objective BOWL = x -> Arrays.stream(x).map(v -> (v - 3) * (v - 3)).sum();

  private HeapChecks() {}

  /** Runs the checks, and throws if one fails. */
  public static void main(String[] args) {
    check((j, n) -> j, double[]::new);
    // As 7 divides none of the sizes, this permutes the variables.
    check((j, n) -> (7 * j + 3) % n, n -> new Random(n).doubles(n, -0.01, 0.01).toArray());
  }

  /** Variable j of n stands at place(j, n), and start(n) gives the start. */
  private static void check(IntBinaryOperator place, IntFunction<double[]> start) {
    Residuals.Values tall =
        (x, r) ->
            Arrays.setAll(
                r, i -> i < x.length ? x[place.applyAsInt(i, x.length)] - 1 : r[i - x.length]);
    Residuals.WithJacobian tallWithJacobian = (x, r, jacobian) -> tall.write(x, r);
    Problem byValues = Problem.minimize(Residuals.of(1_000_000, tall)).from(start.apply(100));
    refused("1000000", () -> LeastSquares.standard().solve(byValues));
    refused(
        "1000000",
        () -> Optim.auto().minimize(Residuals.of(1_000_000, tallWithJacobian), start.apply(100)));
    // A start near 0 gives a short first step, and each longer trial costs a gradient of 200 calls.
    require(within(4000).solve(byValues).value() < 1, "a million residuals");

    Residuals wide = Residuals.of(20_000, tall);
    double[] x0 = start.apply(20_000);
    require(within(45_000).minimize(wide, x0).value() < wide.value(x0), "20,000 unknowns");

    Constraint chain =
        Constraint.many(
            (x, c) ->
                Arrays.setAll(
                    c,
                    i -> x[place.applyAsInt(i + 1, x.length)] - x[place.applyAsInt(i, x.length)]),
            new double[9999],
            new double[9999]);
    Problem chained = Problem.minimize(BOWL).from(start.apply(10_000)).subjectTo(chain);
    refused("9999", () -> Optim.auto().solve(chained));

    Random random = new Random(1);
    double[][] normals = new double[20_000][5];
    for (double[] normal : normals) {
      for (int j = 0; j < normal.length; j++) {
        normal[place.applyAsInt(j, normal.length)] = random.nextDouble(-1, 1);
      }
    }
    double[] lower = new double[normals.length];
    double[] upper = new double[normals.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, 1);
    Result polytope =
        within(3000)
            .solve(
                Problem.minimize(BOWL)
                    .within(Bounds.cube(5, -4, 6))
                    .subjectTo(Constraint.linear(normals, lower, upper)));
    require(
        polytope.feasible() && polytope.value() < BOWL.value(new double[5]), "20,000 constraints");
  }

  private static Optimizer within(long evaluations) {
    return Optim.auto().orStopWhen(Limits.none().withEvaluations(evaluations));
  }

  private static void refused(String size, Supplier<Result> run) {
    try {
      throw new AssertionError("expected a refusal that names " + size + ", but got " + run.get());
    } catch (IllegalArgumentException refusal) {
      require(String.valueOf(refusal.getMessage()).contains(size), refusal.toString());
    }
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError(what);
    }
  }
}
