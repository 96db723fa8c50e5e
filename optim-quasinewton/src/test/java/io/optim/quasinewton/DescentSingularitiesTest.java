package io.optim.quasinewton;

import static io.optim.quasinewton.ProblemVariants.formula;
import static io.optim.quasinewton.ProblemVariants.gradient;
import static io.optim.quasinewton.ProblemVariants.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.ProblemVariants.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the verdicts at kinks, poles, plateaus, singular minima and singular bounds. */
class DescentSingularitiesTest {
  private static List<ProblemVariants> forms(String text, double... start) {
    Formula f = Formula.parse(text);
    return List.of(formula(text, start), gradient(f, start), values(f, start));
  }

  private static boolean hasCause(Outcome run, Cause cause) {
    return run.result().cause().equals(Optional.of(cause));
  }

  private static boolean convergedTo(Outcome run, double value, double tolerance) {
    return run.result().converged() && Math.abs(run.result().value() - value) <= tolerance;
  }

  private static double[] normal(Random random, int n) {
    double[] v = new double[n];
    Arrays.setAll(v, i -> random.nextGaussian());
    return v;
  }

  /** The lasso ‖Xw − y‖² / 2m + λ‖w‖₁, in which y is the sum of five columns of X, plus noise. */
  private static final class Lasso implements DifferentiableObjective {
    private static final int ROWS = 100;
    private static final double LAMBDA = 0.1;
    private final double[][] columns;
    private final double[] y;

    Lasso(int n) {
      Random random = new Random(n);
      columns = new double[n][];
      Arrays.setAll(columns, j -> normal(random, ROWS));
      y = normal(random, ROWS);
      Vectors.scale(0.1, y, y);
      Arrays.stream(columns, 0, 5).forEach(column -> Vectors.addScaled(y, 1, column, y));
    }

    @Override
    public double valueAndGradient(double[] w, double[] g) {
      double[] r = y.clone();
      for (int j = 0; j < w.length; j++) {
        Vectors.addScaled(r, -w[j], columns[j], r);
      }
      Arrays.setAll(g, j -> LAMBDA * Math.signum(w[j]) - Vectors.dot(columns[j], r) / ROWS);
      return Vectors.dot(r, r) / (2 * ROWS) + LAMBDA * Arrays.stream(w).map(Math::abs).sum();
    }

    /** Returns the minimum, by coordinate descent with soft thresholds. */
    double minimum() {
      double[] w = new double[columns.length];
      double[] r = y.clone();
      for (int k = 0; k < 300 * w.length; k++) {
        int j = k % w.length;
        double norm = Vectors.dot(columns[j], columns[j]);
        double z = Vectors.dot(columns[j], r) + norm * w[j];
        double next = Math.signum(z) * Math.max(0, Math.abs(z) - ROWS * LAMBDA) / norm;
        Vectors.addScaled(r, w[j] - next, columns[j], r);
        w[j] = next;
      }
      return valueAndGradient(w, new double[w.length]);
    }
  }

  @Tag("sweep")
  @ParameterizedTest
  @ValueSource(ints = {201, 1200})
  void aLassoReachesItsMinimumOrNamesTheKink(int n) {
    Lasso lasso = new Lasso(n);
    double minimum = lasso.minimum();
    assertThat(gradient(lasso, new double[n]).variants(2).solved())
        .allMatch(run -> hasCause(run, Cause.KINK) || convergedTo(run, minimum, 1e-7));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 201, 1000})
  void oneSteepHingeAmongManyVariablesIsAKink(int n) {
    Random random = new Random(n);
    double[] a = normal(random, n);
    DifferentiableObjective f =
        (x, g) -> {
          double margin = Vectors.dot(a, x);
          double slope = margin > 0 ? 1e4 : -1;
          Vectors.addScaled(x, slope, a, g);
          return Vectors.dot(x, x) / 2 + slope * margin;
        };
    assertThat(gradient(f, normal(random, n)).variants(4).solved())
        .allMatch(
            run ->
                convergedTo(run, 0, 1e-6)
                    || (hasCause(run, Cause.KINK) && run.result().reason().contains("plusL1")));
  }

  @Test
  void kinksThatAreRoundedOffAreNoObstacle() {
    DifferentiableObjective f =
        (x, g) -> {
          Arrays.setAll(g, i -> x[i] / Math.hypot(x[i], 1e-4));
          return Arrays.stream(x).map(v -> Math.hypot(v, 1e-4) - 1e-4).sum();
        };
    assertThat(gradient(f, normal(new Random(1), 210)).variants(2).solved())
        .allMatch(run -> convergedTo(run, 0, 1e-8));
  }

  /** One variable starts where its residual has saturated, and the others lie in a bowl. */
  @ParameterizedTest
  @CsvSource({"tanh, 17", "tanh, 50", "decay, 26", "decay, 60"})
  void onePlateauAmongManyVariablesIsLeft(String kind, double first) {
    boolean tanh = kind.equals("tanh");
    DoubleUnaryOperator residual = tanh ? Math::tanh : u -> Math.expm1(-u);
    DifferentiableObjective f =
        (x, g) -> {
          double r = residual.applyAsDouble(x[0]);
          g[0] = 2 * r * (tanh ? 1 - r * r : -Math.exp(-x[0]));
          double sum = r * r;
          for (int i = 1; i < x.length; i++) {
            g[i] = 2 * (x[i] - 1) / (1 + i % 50);
            sum += g[i] * (x[i] - 1) / 2;
          }
          return sum;
        };
    for (int n : new int[] {3, 60, 300, 1200}) {
      double[] start = normal(new Random(n), n);
      start[0] = first;
      assertThat(gradient(f, start).variants(4).solved())
          .allMatch(run -> convergedTo(run, 0, 1e-6));
    }
  }

  @Test
  void aNarrowWellIsFoundFromTheTailOfItsSlope() {
    Formula f = Formula.parse("1 - exp(-100*(x-3)^2) + (y-1)^2");
    assertThat(gradient(f, 4.5, 2).solved()).allMatch(run -> convergedTo(run, 0, 1e-9));
  }

  /** The term y (a + ln y) has its minimum −exp(−a − 1) at y = exp(−a − 1). */
  @ParameterizedTest
  @ValueSource(ints = {18, 22, 26, 30, 34, 60})
  void aMinimumExtremelyNearABoundOnWhichTheFunctionIsNotFinite(int a) {
    double minimum = -Math.exp(-1) - Math.exp(-a - 1);
    for (ProblemVariants problem : forms("x*ln(x) + y*(" + a + " + ln(y))", 1, 1)) {
      assertThat(problem.within(Bounds.cube(2, 0, Double.POSITIVE_INFINITY)).solved())
          .allMatch(run -> convergedTo(run, minimum, 2e-10));
    }
    for (ProblemVariants problem : forms("x*ln(x) + (1-y)*(" + a + " + ln(1-y))", 0.9, 0.5)) {
      assertThat(problem.within(Bounds.cube(2, 0, 1)).solved())
          .allMatch(run -> convergedTo(run, minimum, 2e-10));
    }
  }

  @ParameterizedTest
  @CsvSource({"(x-2)^2 + sqrt(y) + x*y", "(x-2)^2 + y - 1e-7*sqrt(y)"})
  void aMinimumAtABoundOnWhichTheSlopeIsInfinite(String text) {
    for (ProblemVariants problem : forms(text, 1, 1)) {
      assertThat(problem.within(Bounds.cube(2, 0, 5)).solved())
          .allMatch(run -> convergedTo(run, 0, 1e-9));
    }
  }

  @Tag("sweep")
  @Test
  void aSingularMinimumWithALimitedMemory() {
    DifferentiableObjective powell =
        (x, g) -> {
          double sum = 0;
          for (int i = 0; i < x.length; i += 4) {
            double a = x[i] + 10 * x[i + 1];
            double b = x[i + 2] - x[i + 3];
            double c = x[i + 1] - 2 * x[i + 2];
            double d = x[i] - x[i + 3];
            sum += a * a + 5 * b * b + c * c * c * c + 10 * d * d * d * d;
            g[i] = 2 * a + 40 * d * d * d;
            g[i + 1] = 20 * a + 4 * c * c * c;
            g[i + 2] = 10 * b - 8 * c * c * c;
            g[i + 3] = -10 * b - 40 * d * d * d;
          }
          return sum;
        };
    assertThat(gradient(powell, normal(new Random(1), 600)).variants(4).solved())
        .allMatch(run -> convergedTo(run, 0, 1e-12) && run.result().iterations() < 20_000);
  }

  @ParameterizedTest
  @CsvSource({"ln(x)", "ln(x) + x^2"})
  void theEdgeOfTheDomainIsNeitherNoiseNorAWrongGradient(String text) {
    for (ProblemVariants problem : forms(text, 2.3)) {
      assertThat(problem.solved())
          .allMatch(run -> hasCause(run, Cause.DOMAIN_BOUNDARY) || hasCause(run, Cause.UNBOUNDED));
    }
  }

  @ParameterizedTest
  @CsvSource({"-1/(abs(x-1) + 1e-30)", "-1/(abs(x) + 1e-30)", "-1/((x-1)^2 + 1e-60)"})
  void aSharpPoleIsNeitherNoiseNorAKink(String text) {
    assertThat(values(Formula.parse(text), 2.3).variants(12).solved())
        .allMatch(run -> hasCause(run, Cause.POLE));
  }
}
