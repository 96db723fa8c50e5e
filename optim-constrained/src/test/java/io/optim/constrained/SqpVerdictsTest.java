package io.optim.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.constrained.TextProblem.Derivatives;
import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that SQP ends soon, and with the true status, on problems that invite a false one. */
class SqpVerdictsTest {
  /**
   * Solves with each kind of derivatives and each cyclic permutation of the variables, from the
   * start and from one whose nonzero coordinates are up to 5% smaller.
   */
  private static List<Result> variants(String f, String start, String box, String constraints) {
    double[] x = TextProblem.numbers(start);
    int n = x.length;
    Random random = new Random(1);
    List<Result> results = new ArrayList<>();
    for (int variant = 0; variant < 2 * n; variant++) {
      int shift = variant % n;
      double spread = variant < n ? 0 : 0.05;
      UnaryOperator<String> permute =
          text ->
              Pattern.compile("x(\\d)")
                  .matcher(text)
                  .replaceAll(
                      name -> "x" + ((Integer.parseInt(name.group(1)) - 1 + shift) % n + 1));
      String moved =
          IntStream.range(0, n)
              .mapToObj(j -> "" + x[(j + n - shift) % n] * (1 - spread * random.nextDouble()))
              .collect(Collectors.joining(" "));
      TextProblem text = new TextProblem(permute.apply(f), moved, box, permute.apply(constraints));
      for (Derivatives given : Derivatives.values()) {
        results.add(Constrained.standard().solve(text.problem(given)));
      }
    }
    return results;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(x1+2x2)^2 - x1 | 1 1 1 | 4x1+4x2+x3 = 1",
        "(x1+2x2)^2 - x1 + 1e6 | 1e4 1e4 1 | 4x1+4x2+x3 = 1",
        "(x1-3x2)^4 + (x3-1)^2 - x1 | 1 1 1 | x1-2x2+x3 >= 1",
        "-x1-x2 | 1 2 3 | (x1-0.7x2)^2 + (x3-0.3x2)^2 <= 1"
      })
  void aValleyWithoutEndIsUnbounded(String f, String start, String constraints) {
    assertThat(variants(f, start, null, constraints))
        .allSatisfy(
            result -> {
              assertThat(result.status()).as("%s", result).isEqualTo(Status.UNBOUNDED);
              assertThat(result.evaluations()).isLessThan(3000);
              assertThat(result.violation()).as("%s", result).isLessThan(1e-3);
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(x1+2x2)^2 - x1 + x1^2/2e9 | 4x1+4x2+x3 = 1 | -5e8",
        "(x1+2x2)^2 - x1 | 4x1+4x2+x3 = 1; x1 <= 1e9 | -1e9",
        "(x3-1)^2 - x1 | x1-x2 <= 0; x1-0.999999x2 >= -1e3; x2-0.5x1 <= 5e8 | -1e9",
        "(x3-1)^2 - x1 + x1^2/2e20 | x1-3x2 = 0 | -5e19"
      })
  void aFarAnswerIsStillFound(String f, String constraints, double minimum) {
    assertThat(variants(f, "1 1 1", null, constraints))
        .allSatisfy(
            result -> {
              assertThat(result.converged()).as("%s", result).isTrue();
              assertThat(result.value() / minimum).as("%s", result).isCloseTo(1, within(1e-6));
            });
  }

  /** The minimum of Σ x_j (ln x_j + c_j) on the simplex is −ln Σ exp(−c_j). */
  @ParameterizedTest
  @ValueSource(doubles = {0, 5, 30})
  void aStartOnABoundWhereFIsNotFiniteIsLeft(double c) {
    String f = "x1*ln(x1) + x2*ln(x2) + x3*(ln(x3) + " + c + ")";
    assertThat(variants(f, "1 0 0", "0:1 0:1 0:1", "x1+x2+x3 = 1"))
        .allSatisfy(
            result -> {
              assertThat(result.converged()).as("%s", result).isTrue();
              assertThat(result.value()).isCloseTo(-Math.log(2 + Math.exp(-c)), within(1e-8));
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x3 | 0 0 1 | x3-sqrt(x1^2+x2^2)-(x1-0.3)^2 = 0; x1+x2 <= 1 | 0.09",
        "x1^2 + (x2+1)^2 | 2 1 | x2-sqrt(abs(x1)) >= 0 | 1",
        "x1 | 1 0.5 | x2^2-x1^3 = 0 | 0"
      })
  void crawlingAtAKinkOrCuspEndsEarly(String f, String start, String constraints, double minimum) {
    List<Result> results = variants(f, start, null, constraints);
    // The first half is from the given start. Differences from a moved one may take twice as long.
    assertThat(results.subList(0, results.size() / 2))
        .allSatisfy(result -> assertThat(result.evaluations()).as("%s", result).isLessThan(3000));
    assertThat(results)
        .allSatisfy(
            result -> {
              assertThat(result.iterations()).as("%s", result).isLessThan(1000);
              assertThat(result.evaluations()).as("%s", result).isLessThan(6000);
              assertThat(
                      result.converged()
                          ? Math.abs(result.value() - minimum) < 1e-6
                          : result.cause().orElseThrow() == Cause.KINK)
                  .as("%s", result)
                  .isTrue();
            });
  }

  @ParameterizedTest
  @CsvSource({
    "sqrt(x1) + x2^2, DOMAIN_BOUNDARY",
    "-1/(x1^2+x2^2), POLE",
    "-1/(x1-1)^2 + x2^2, POLE"
  })
  void aSingularityIsNamed(String f, String cause) {
    assertThat(variants(f, "2.3 0.7", null, "x2 <= 5"))
        .allSatisfy(
            result -> {
              // A run that lands exactly on a pole finds that f is −∞ there.
              String exact = cause.equals("POLE") ? "UNBOUNDED" : cause;
              assertThat(result.cause().map(Cause::name).orElse(""))
                  .as("%s", result)
                  .isIn(cause, exact);
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aZeroedGradientComponentIsNamedSoon(int zeroed) {
    Formula chain = Formula.parse("(b-a^2)^2+(1-a)^2 + (c-b^2)^2+(1-b)^2 + (d-c^2)^2+(1-c)^2");
    DifferentiableObjective faulty =
        (x, gradient) -> {
          double value = chain.valueAndGradient(x, gradient);
          gradient[zeroed] = 0;
          return value;
        };
    Result result =
        Constrained.standard()
            .solve(
                Problem.minimize(faulty)
                    .from(-0.4, 0.3, 0.2, -0.1)
                    .subjectTo(Constraint.parse("a^2+b^2+c^2+d^2 <= 2", "a", "b", "c", "d")));
    assertThat(result.cause()).as("%s", result).contains(Cause.WRONG_GRADIENT);
    assertThat(result.reason()).contains("gradient[" + zeroed + "]");
    assertThat(result.evaluations()).isLessThan(1500);
  }

  /** At x = 0 the gradient of f is −a, and that of the active constraint is a. */
  @Test
  void anOffsetInFDoesNotLookLikeAKink() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      int n = 3 + seed % 5;
      double[] a = random.doubles(n, -2, 2).toArray();
      double[] weights = random.doubles(n, 0.1, 5).toArray();
      Objective f = x -> 1e6 - Vectors.dot(a, x) + Vectors.dot(Vectors.product(weights, x), x);
      Objective c = x -> Vectors.dot(a, x) + Vectors.dot(x, x) / 2;
      Result result =
          Constrained.standard()
              .solve(
                  Problem.minimize(f)
                      .from(random.doubles(n, -2, 2).toArray())
                      .subjectTo(Constraint.atMost(c, 0)));
      assertThat(result.converged()).as("%s", result).isTrue();
      assertThat(result.value()).isCloseTo(1e6, within(1e-6));
    }
  }

  /** The bounds keep all 6 holdings, so only the count is violated at the returned point. */
  @Test
  void aConflictNamesOnlyViolatedConstraints() {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      double[][] a = new double[10][];
      Arrays.setAll(a, i -> random.doubles(6).toArray());
      double[] x = random.doubles(6, 0.1, 0.2).toArray();
      double[] lower = Vectors.times(a, x);
      double[] upper = IntStream.range(0, 10).mapToDouble(i -> lower[i] + 0.02 * i).toArray();
      Objective count = w -> (double) Arrays.stream(w).filter(share -> share > 1e-6).count();
      Objective risk = w -> Vectors.dot(w, w);
      Result result =
          Constrained.standard()
              .solve(
                  Problem.minimize(risk)
                      .from(x)
                      .within(Bounds.of(Vectors.filled(6, 0.01), Vectors.filled(6, 1)))
                      .subjectTo(Constraint.linear(a, lower, upper), Constraint.atMost(count, 3)));
      assertThat(result.cause()).as("%s", result).contains(Cause.INFEASIBLE);
      assertThat(result.reason()).contains("here: constraint[10] cannot be met");
    }
  }

  /** The planes touch the unit sphere, and the first is the nearest to the target (3, 0, ...). */
  @Test
  void twentyThousandConstraintsAreSolved() {
    int m = 20_000;
    Random random = new Random(1);
    double[][] a = new double[m][];
    for (int i = 0; i < m; i++) {
      a[i] = i == 0 ? new double[] {1, 0, 0, 0, 0} : random.doubles(5, -1, 1).toArray();
      Vectors.scale(1 / Vectors.norm(a[i]), a[i], a[i]);
    }
    Result result =
        Constrained.standard()
            .solve(
                Problem.minimize(Formula.parse("(a-3)^2 + b^2 + c^2 + d^2 + f^2"))
                    .from(5, -7, 3, 2, 9)
                    .subjectTo(
                        Constraint.linear(
                            a, Vectors.filled(m, Double.NEGATIVE_INFINITY), Vectors.filled(m, 1))));
    assertThat(result.converged()).isTrue();
    assertThat(result.value()).isCloseTo(4, within(1e-8));
  }
}
