package io.optim.testfunctions.internal;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A random convex problem with constraints, whose answer is known by construction.
 *
 * <p>Let u_j = (x_j − centre_j) / unit_j and z = Qu, where Q is a reflection or the identity. Apart
 * from an offset and a scale, every function is a'z + Σ w_k φ(z_k) with w ≥ 0 and a strictly convex
 * φ that is least at 0. The slope a of f is chosen so that z = 0 meets the Karush–Kuhn–Tucker
 * conditions, which makes it the only minimum.
 *
 * <p>In an unbounded problem, f instead falls linearly along z_0, and no constraint or bound gets
 * tighter along that ray.
 */
public final class PlantedKktProblem {
  /** A feasible point solves the problem if f / scale is within this, for each variable. */
  private static final double EXCESS = 1e-6;

  /** The violation that the library allows at most, in the units of the constraint. */
  private static final double VIOLATION = 1e-7;

  /** Rounding excuses this many units in the last place of a function's offset and terms. */
  private static final double ROUNDING_ULPS = 1000;

  /** The convex function φ. */
  private enum Profile {
    QUADRATIC,
    QUARTIC,
    HYPERBOLIC;

    double value(double z) {
      return switch (this) {
        case QUADRATIC -> z * z / 2;
        case QUARTIC -> z * z / 2 + z * z * z * z / 4;
        case HYPERBOLIC -> z * z / (1 + Math.sqrt(1 + z * z));
      };
    }

    double slope(double z) {
      return switch (this) {
        case QUADRATIC -> z;
        case QUARTIC -> z + z * z * z;
        case HYPERBOLIC -> z / Math.sqrt(1 + z * z);
      };
    }

    double curvature(double z) {
      return switch (this) {
        case QUADRATIC -> 1;
        case QUARTIC -> 1 + 3 * z * z;
        case HYPERBOLIC -> 1 / ((1 + z * z) * Math.sqrt(1 + z * z));
      };
    }
  }

  /** The condition a'z + Σ w_k φ(z_k) ≤ slack, or = 0 for an equality. */
  private record Condition(ConvexFunction c, double slack, boolean equality) {}

  private final long seed;
  private final SplittableRandom random;
  private final int n;
  private final int derivatives;
  private final boolean unbounded;
  private final double[] units;
  private final double[] centre;

  /** The vector v of Q = I − 2vv', which is of unit length or zero. */
  private final double[] normal;

  private final double[] lower;
  private final double[] upper;
  private final List<Condition> conditions = new ArrayList<>();
  private final ConvexFunction objective;
  private final double distance;
  private final double[] start;

  /** Creates the problem for a seed. */
  public PlantedKktProblem(long seed) {
    this(seed, drawDimension(new SplittableRandom(~seed)));
  }

  /** Creates the problem for a seed, with n ≥ 2 variables. */
  public PlantedKktProblem(long seed, int n) {
    this.seed = seed;
    this.n = n;
    random = new SplittableRandom(seed);
    // Differences cost n calls, so most large problems give their gradients.
    derivatives = n > 100 && random.nextInt(3) > 0 ? 1 : random.nextInt(5) / 2;
    unbounded = random.nextInt(6) == 0;
    double common = logUniform(-4, 4);
    int unitKind = random.nextInt(4);
    units = vector(j -> unitKind < 2 ? 1 : unitKind == 2 ? common : logUniform(-3, 3));
    double centreRange = oneOf(0, 3, 3, 100);
    centre = vector(j -> units[j] * centreRange * random.nextDouble(-1, 1));
    normal = vector(j -> random.nextDouble(-1, 1));
    Vectors.scale(oneOf(0, 1, 1) / Vectors.norm(normal), normal, normal);
    lower = Vectors.filled(n, Double.NEGATIVE_INFINITY);
    upper = Vectors.filled(n, Double.POSITIVE_INFINITY);

    double[] slope = new double[n];
    int held = random.nextInt(3) == 0 ? drawBounds(slope) : 0;
    drawConditions(n - held - (unbounded ? 1 : 0), slope);
    double condition = random.nextDouble(0, 3);
    double[] weights = vector(k -> logUniform(0, condition));
    if (unbounded) {
      weights[0] = 0;
      slope[0] = -logUniform(-1, 1);
    }
    double scale = random.nextBoolean() ? 1 : logUniform(-6, 6);
    double offset = random.nextBoolean() ? 0 : scale * logUniform(0, 6) * oneOf(-1, 1);
    objective = new ConvexFunction(slope, weights, offset, scale * oneOf(-1, 1, 1, 1));
    distance = random.nextInt(4) == 0 ? logUniform(1, 5) : 2;
    start = drawStart();
  }

  /** Draws mostly small sizes, and seldom one near each size at which some method changes. */
  private static int drawDimension(SplittableRandom random) {
    int draw = random.nextInt(1000);
    if (draw < 900) {
      return random.nextInt(2, 13);
    } else if (draw < 974) {
      return random.nextInt(13, 51);
    } else if (draw < 979) {
      return random.nextInt(90, 111);
    } else if (draw < 982) {
      return random.nextInt(190, 211);
    } else if (draw < 983) {
      return random.nextInt(390, 401);
    }
    return draw < 995 ? random.nextInt(401, 551) : random.nextInt(950, 1101);
  }

  /** Draws the bounds, adds their multipliers to the slope of f, and counts the active ones. */
  private int drawBounds(double[] slope) {
    double[] ray = reflect(vector(k -> k == 0 ? 1 : 0));
    double[] multipliers = new double[n];
    int held = 0;
    for (int j = 0; j < n; j++) {
      double side = unbounded && ray[j] != 0 ? Math.signum(ray[j]) : oneOf(-1, 1);
      int kind = random.nextInt(4);
      if (kind == 0 && held < n - 2) {
        (side > 0 ? lower : upper)[j] = centre[j];
        multipliers[j] = side * drawMultiplier();
        held++;
      } else if (kind == 1) {
        (side > 0 ? lower : upper)[j] = centre[j] - side * units[j] * logUniform(-1, 1);
      }
      if (!unbounded && random.nextInt(4) == 0) {
        (side > 0 ? upper : lower)[j] = centre[j] + side * units[j] * logUniform(-1, 2);
      }
    }
    Vectors.addScaled(slope, 1, reflect(multipliers), slope);
    return held;
  }

  /** Draws the constraints, of which at most {@code free} are active, and adds −λa to the slope. */
  private void drawConditions(int free, double[] slope) {
    int count = random.nextInt(1, n > 50 ? 5 : Math.min(n + 3, 12));
    boolean uneven = random.nextBoolean();
    int active = 0;
    for (int i = 0; i < count; i++) {
      boolean isActive = active < free && random.nextInt(3) > 0;
      boolean linear = random.nextBoolean();
      boolean equality = isActive && linear && random.nextBoolean();
      double[] a = vector(k -> random.nextDouble(-1, 1));
      double bend = linear ? 0 : logUniform(-2, 0);
      double[] weights = vector(k -> bend * random.nextDouble());
      if (unbounded) {
        a[0] = equality || random.nextBoolean() ? 0 : -Math.abs(a[0]);
        weights[0] = 0;
      }
      if (isActive) {
        active++;
        Vectors.addScaled(slope, -drawMultiplier() * (equality ? oneOf(-1, 1) : 1), a, slope);
      }
      double scale = oneOf(-1, 1) * (uneven ? logUniform(-4, 4) : 1);
      double offset = scale * oneOf(0, 1, 30) * random.nextDouble(-1, 1);
      conditions.add(
          new Condition(
              new ConvexFunction(a, weights, offset, scale),
              isActive ? 0 : logUniform(-2, 1),
              equality));
    }
  }

  /** Draws a multiplier, which is sometimes 0, so that complementarity is not strict. */
  private double drawMultiplier() {
    return random.nextInt(8) == 0 ? 0 : logUniform(-1, 1);
  }

  /** Draws a start within the bounds, at which the u_j are either scattered or all the same. */
  private double[] drawStart() {
    boolean same = random.nextInt(4) == 0;
    double[] x =
        vector(j -> centre[j] + units[j] * distance * (same ? 1 : random.nextDouble(-1, 1)));
    return vector(j -> Math.max(lower[j], Math.min(upper[j], x[j])));
  }

  /** Returns the number of variables. */
  public int dimension() {
    return n;
  }

  /** Returns whether the functions give their gradients. */
  public boolean hasGradients() {
    return derivatives > 0;
  }

  /** Returns whether f improves without limit along a feasible ray. */
  public boolean isUnbounded() {
    return unbounded;
  }

  /** Returns the problem, which is a maximisation if the scale of f is negative. */
  public Problem problem() {
    Objective f = objective.asGiven();
    Problem problem =
        (objective.scale > 0 ? Problem.minimize(f) : Problem.maximize(f))
            .from(start)
            .subjectTo(conditions.stream().map(this::constraint).toArray(Constraint[]::new));
    boolean bounded =
        IntStream.range(0, n).anyMatch(j -> Double.isFinite(lower[j]) || Double.isFinite(upper[j]));
    return bounded ? problem.within(Bounds.of(lower, upper)) : problem;
  }

  private Constraint constraint(Condition condition) {
    ConvexFunction c = condition.c;
    double limit = c.offset + c.scale * condition.slack;
    if (condition.equality) {
      return Constraint.equalTo(c.asGiven(), limit);
    }
    return c.scale > 0
        ? Constraint.atMost(c.asGiven(), limit)
        : Constraint.atLeast(c.asGiven(), limit);
  }

  /** Returns whether x is feasible and f(x) is near enough to the optimum, if there is one. */
  public boolean isSolvedAt(double[] x) {
    return !unbounded
        && excess(x) <= EXCESS * n + objective.rounding()
        && conditions.stream().allMatch(condition -> isMet(condition, x));
  }

  /** Returns the distance of f(x) from its value at the planted point, divided by its scale. */
  public double excess(double[] x) {
    return objective.unscaled(coordinates(x));
  }

  private boolean isMet(Condition condition, double[] x) {
    double over = condition.c.unscaled(coordinates(x)) - condition.slack;
    return (condition.equality ? Math.abs(over) : over)
        <= VIOLATION / Math.abs(condition.c.scale) + condition.c.rounding();
  }

  private double[] coordinates(double[] x) {
    double[] u = new double[n];
    for (int j = 0; j < n; j++) {
      u[j] = (x[j] - centre[j]) / units[j];
    }
    return reflect(u);
  }

  /** Replaces v by Qv, which is also Q'v, and returns it. */
  private double[] reflect(double[] v) {
    Vectors.addScaled(v, -2 * Vectors.dot(normal, v), normal, v);
    return v;
  }

  /** The function offset + scale (a'z + Σ w_k φ(z_k)). */
  private final class ConvexFunction implements TwiceDifferentiableObjective {
    private final double[] a;
    private final double[] weights;
    private final double offset;
    private final double scale;
    private final Profile profile = List.of(Profile.values()).get((int) oneOf(0, 0, 1, 2));

    ConvexFunction(double[] a, double[] weights, double offset, double scale) {
      this.a = a;
      this.weights = weights;
      this.offset = offset;
      this.scale = scale;
    }

    /** Returns this function with only the derivatives that the problem gives. */
    Objective asGiven() {
      DifferentiableObjective withGradient = (x, gradient) -> valueAndGradient(x, gradient);
      Objective values = x -> value(x);
      return List.of(values, withGradient, this).get(derivatives);
    }

    double unscaled(double[] z) {
      double sum = 0;
      for (int k = 0; k < n; k++) {
        sum += a[k] * z[k] + (weights[k] == 0 ? 0 : weights[k] * profile.value(z[k]));
      }
      return sum;
    }

    /** Returns the error that rounding excuses near the planted point, divided by the scale. */
    double rounding() {
      double terms = Vectors.absoluteDot(reflect(a.clone()), Vectors.quotient(centre, units));
      return ROUNDING_ULPS * Math.ulp(Math.abs(offset / scale) + terms);
    }

    @Override
    public double value(double[] x) {
      return offset + scale * unscaled(coordinates(x));
    }

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
      double[] z = coordinates(x);
      double[] slopes = reflect(vector(k -> a[k] + weights[k] * profile.slope(z[k])));
      Arrays.setAll(gradient, j -> scale * slopes[j] / units[j]);
      return offset + scale * unscaled(z);
    }

    @Override
    public void hessian(double[] x, double[][] hessian) {
      double[] z = coordinates(x);
      double[] curvatures = vector(k -> weights[k] * profile.curvature(z[k]));
      for (int i = 0; i < n; i++) {
        double[] axis = new double[n];
        axis[i] = scale / units[i];
        double[] row = reflect(Vectors.product(curvatures, reflect(axis)));
        Arrays.setAll(hessian[i], j -> row[j] / units[j]);
      }
    }
  }

  private double[] vector(IntToDoubleFunction entry) {
    double[] v = new double[n];
    Arrays.setAll(v, entry);
    return v;
  }

  private double logUniform(double from, double to) {
    return StrictMath.pow(10, from + (to - from) * random.nextDouble());
  }

  private double oneOf(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Override
  public String toString() {
    return (unbounded ? "unbounded" : "planted")
        + " problem "
        + seed
        + " (n = "
        + n
        + ", "
        + Numbers.count(conditions.size(), "constraint")
        + ", "
        + Numbers.count(derivatives, "derivative")
        + ", "
        + objective.profile
        + ", distance "
        + Numbers.brief(distance)
        + ", offset "
        + Numbers.brief(objective.offset / objective.scale)
        + ")";
  }
}
