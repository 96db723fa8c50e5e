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
import java.util.function.Supplier;

/** Part of check-heap: large problems make progress in 512 MB, or are refused with their size. */
final class HeapChecks {
  private static final Objective BOWL = x -> Arrays.stream(x).map(v -> (v - 3) * (v - 3)).sum();

  private HeapChecks() {}

  /** Runs the checks, and throws if one fails. */
  public static void main(String[] args) {
    Residuals.Values tall = (x, r) -> Arrays.setAll(r, i -> x[i % x.length] - 1);
    Residuals.WithJacobian tallWithJacobian = (x, r, jacobian) -> tall.write(x, r);
    Problem byValues = Problem.minimize(Residuals.of(1_000_000, tall)).from(new double[100]);
    refused("1000000", () -> LeastSquares.standard().solve(byValues));
    refused(
        "1000000",
        () -> Optim.auto().minimize(Residuals.of(1_000_000, tallWithJacobian), new double[100]));
    require(within(400).solve(byValues).value() < 1, "a million residuals");

    Problem wide = Problem.minimize(Residuals.of(20_000, tall)).from(new double[20_000]);
    require(within(45_000).solve(wide).value() < 20_000, "20,000 unknowns");

    Constraint chain =
        Constraint.many(
            (x, c) -> Arrays.setAll(c, i -> x[i + 1] - x[i]), new double[9999], new double[9999]);
    refused(
        "9999",
        () -> Optim.auto().solve(Problem.minimize(BOWL).from(new double[10_000]).subjectTo(chain)));

    Random random = new Random(1);
    double[][] normals = new double[20_000][];
    Arrays.setAll(normals, i -> random.doubles(5, -1, 1).toArray());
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
