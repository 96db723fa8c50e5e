package io.optim.testfunctions.internal;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.core.function.Quadratic;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A random convex problem with a known answer, as it is after an edit and as it was before.
 *
 * <p>In u = x / units and d = u − z, the objective is offset + Σ w_j φ_j(d_j) − λ Σ a_j d_j, where
 * each φ_j is convex with its minimum 0 at 0. The constraint, if λ &gt; 0, is Σ a_j d_j + q Σ
 * φ_j(d_j) ≤ 0. So z meets the optimality conditions with the multiplier λ. The earlier problem is
 * either the same one written otherwise, or differs from it by one edit.
 */
final class EditedProblem {
  /** Three ways to write each φ, in the variable U, the constant Z and their difference D. */
  private static final String[][] SHAPES = {
    {"D^2", "D*D", "(U^2 - 2*Z*U + Z^2)"},
    {"(D^4 + D^2)", "D^2*(1 + D*D)", "(U^4 - 4*Z*U^3 + 6*Z^2*U^2 - 4*Z^3*U + Z^4 + D^2)"},
    {"(exp(D) - D - 1)", "(expm1(D) - D)", "(e^U/e^Z - 1 - U + Z)"},
    {"(cosh(D) - 1)", "2*sinh(D/2)^2", "(exp(D)/2 + exp(-D)/2 - 1)"},
    {"(sqrt(1 + D^2) - 1)", "(hypot(D, 1) - 1)", "D^2/(1 + (D*D + 1)^0.5)"},
    {"(D^2 + max(0, D)^3)", "(max(D, 0)^3 + D*D)", "(D^2 + ((D + abs(D))/2)^3)"}
  };

  /** The answer is right if the objective and the constraint are within this of their optima. */
  private static final double ACCURACY = 1e-5;

  /** The ways in which the earlier problem differs. */
  private enum Edit {
    /** It is only written otherwise. */
    REWRITING,
    /** One constant is changed, by a fraction between 1e-9 and 1. */
    CONSTANT,
    /** A term is added that is zero on one side of a plane. */
    ONE_SIDED,
    /** A term is added that is zero at the start, where it shows only in the gradient. */
    SLOPE,
    /** A term is added that is zero at the start with its gradient. */
    CURVATURE,
    /** A term is added that is zero on one side of a plane, and NaN on the other. */
    DOMAIN
  }

  private final SplittableRandom random;
  private final int n;
  private final double[] units;
  private final double[] z;
  private final double[] w;
  private final double[] a;
  private final double[] start;
  private final int[] shapes;
  private final double offset;
  private final double lambda;
  private final double q;
  private final int sign;
  private final boolean asMatrices;
  private final boolean bounded;
  private final Edit edit;
  private final int recordedCalls;
  private final Problem before;
  private final Problem after;

  EditedProblem(long seed) {
    random = new SplittableRandom(seed);
    n = random.nextInt(10) == 0 ? random.nextInt(5, 13) : random.nextInt(1, 5);
    boolean oddUnits = random.nextInt(3) == 0;
    units = vector(j -> oddUnits ? Math.pow(10, random.nextInt(-4, 5)) : 1);
    z = vector(j -> random.nextInt(5) == 0 ? 0 : random.nextInt(-300, 301) / 100.0);
    w = vector(j -> random.nextInt(5, 50) / 10.0);
    a = vector(j -> random.nextInt(5, 30) / (random.nextBoolean() ? 10.0 : -10.0));
    double distance = new double[] {1, 3, 10, 50}[random.nextInt(4)];
    start = vector(j -> random.nextInt(6) == 0 ? 0 : z[j] + distance * random.nextDouble(-1, 1));
    asMatrices = random.nextInt(6) == 0;
    shapes =
        IntStream.range(0, n).map(j -> asMatrices ? 0 : random.nextInt(SHAPES.length)).toArray();
    offset = random.nextInt(4) == 0 ? Math.pow(10, random.nextInt(7)) : 0;
    lambda = random.nextBoolean() ? 0 : random.nextInt(1, 10) / 100.0;
    q = asMatrices || random.nextBoolean() ? 0 : 0.5;
    sign = random.nextInt(5) == 0 ? -1 : 1;
    bounded = random.nextInt(4) == 0;
    edit =
        random.nextInt(5) < 2
            ? Edit.REWRITING
            : asMatrices ? Edit.CONSTANT : Edit.values()[random.nextInt(1, Edit.values().length)];
    recordedCalls = new int[] {1, 3, 10, 600, 600}[random.nextInt(5)];
    boolean editsConstraint = lambda > 0 && random.nextBoolean();
    after = pose(false, false);
    before =
        pose(edit != Edit.REWRITING && !editsConstraint, edit != Edit.REWRITING && editsConstraint);
  }

  Problem before() {
    return before;
  }

  Problem after() {
    return after;
  }

  boolean isRewriting() {
    return edit == Edit.REWRITING;
  }

  /** Returns the number of calls after which the earlier run is cut short. */
  int recordedCalls() {
    return recordedCalls;
  }

  /** Returns whether a value is that of the later objective at x, up to rounding. */
  boolean isValueAt(double[] x, double value) {
    double exact = after.objective().value(x);
    return Double.compare(value, exact) == 0
        || Math.abs(value - exact) <= 1e-11 + 1e-12 * (offset + Math.abs(exact));
  }

  /** Returns whether x solves the later problem. */
  boolean isSolvedBy(double[] x) {
    return sign * after.objective().value(x) - offset <= ACCURACY
        && after.constraints().stream()
            .allMatch(c -> c.values(x)[0] - c.limits().upper(0) <= ACCURACY);
  }

  private Problem pose(boolean editsObjective, boolean editsConstraint) {
    Objective f =
        asMatrices && random.nextInt(4) > 0
            ? quadratic(changed(z, editsObjective))
            : formula(sign, w, -lambda, offset, editsObjective);
    Problem problem =
        (sign > 0 ? Problem.minimize(f) : Problem.maximize(f))
            .from(vector(j -> start[j] * units[j]));
    if (bounded) {
      problem = problem.within(Bounds.of(vector(j -> -60 * units[j]), vector(j -> 60 * units[j])));
    }
    if (lambda == 0) {
      return problem;
    }
    if (asMatrices) {
      double[] row = changed(vector(j -> a[j] / units[j]), editsConstraint);
      return problem.subjectTo(
          Constraint.linear(
              new double[][] {row},
              new double[] {Double.NEGATIVE_INFINITY},
              new double[] {Vectors.dot(a, z)}));
    }
    return problem.subjectTo(
        Constraint.atMost(formula(1, vector(j -> q), 1, 0, editsConstraint), 0));
  }

  /** Returns the objective around the given centre, if every φ is a square. */
  private Quadratic quadratic(double[] centre) {
    double[][] hessian = new double[n][n];
    double constant = offset;
    for (int j = 0; j < n; j++) {
      hessian[j][j] = sign * 2 * w[j] / units[j] / units[j];
      constant += (w[j] * centre[j] + lambda * a[j]) * centre[j];
    }
    return Quadratic.of(
        hessian,
        vector(j -> -sign * (2 * w[j] * centre[j] + lambda * a[j]) / units[j]),
        sign * constant);
  }

  /** Writes factor × (constant + Σ weight_j φ_j + slope Σ a_j d_j) in a random form and order. */
  private Formula formula(
      int factor, double[] weights, double slope, double constant, boolean edited) {
    double[] centre = changed(z, edited && edit == Edit.CONSTANT);
    List<String> terms = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      if (weights[j] != 0) {
        terms.add(
            in(j, centre[j], number(weights[j]) + "*" + SHAPES[shapes[j]][random.nextInt(3)]));
      }
      if (slope != 0) {
        terms.add(in(j, centre[j], number(slope) + "*" + number(a[j]) + "*D"));
      }
    }
    if (constant != 0) {
      terms.add(number(constant));
    }
    if (edited && edit != Edit.CONSTANT) {
      terms.add(addedTerm(random.nextInt(n)));
    }
    Collections.shuffle(terms, new Random(random.nextLong()));
    String sum = String.join(" + ", terms);
    return Formula.parse(
        factor > 0 ? sum : "-(" + sum + ")",
        IntStream.range(0, n).mapToObj(j -> "x" + (j + 1)).toArray(String[]::new));
  }

  /**
   * Returns a term in variable j. A plane lies near the answer, and leaves the start unaffected.
   */
  private String addedTerm(int j) {
    String size = Numbers.brief(Math.pow(10, random.nextDouble(-4, 1)));
    double plane = z[j] + (start[j] - z[j]) * random.nextDouble(-0.5, 0.5);
    String beyond = start[j] > plane ? "-D" : "D";
    return switch (edit) {
      case ONE_SIDED -> in(j, plane, size + "*max(0, " + beyond + ")^2");
      case DOMAIN -> in(j, plane, "0*sqrt(-(" + beyond + "))");
      default -> in(j, start[j], size + (edit == Edit.SLOPE ? "*D" : "*D^2"));
    };
  }

  private String in(int j, double centre, String template) {
    String x = "x" + (j + 1);
    String u =
        units[j] == 1
            ? x
            : random.nextBoolean()
                ? "(" + x + "/" + Numbers.brief(units[j]) + ")"
                : "(" + Numbers.brief(1 / units[j]) + "*" + x + ")";
    return template.replace("D", "(U - Z)").replace("U", u).replace("Z", number(centre));
  }

  private double[] changed(double[] numbers, boolean edited) {
    double[] copy = numbers.clone();
    if (edited) {
      int j = random.nextInt(n);
      copy[j] += Math.pow(10, random.nextDouble(-9, 0)) * (copy[j] == 0 ? 1 : copy[j]);
    }
    return copy;
  }

  private static String number(double value) {
    return "(" + Numbers.exact(value) + ")";
  }

  private double[] vector(IntToDoubleFunction entry) {
    double[] vector = new double[n];
    Arrays.setAll(vector, entry);
    return vector;
  }
}
