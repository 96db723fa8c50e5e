package io.optim.constrained.internal.sequence;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.program.Audit;
import io.optim.constrained.internal.program.Infeasible;
import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.Original;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.constrained.internal.program.Ranges;
import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.MinimumNormStep;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.run.Verdicts;
import io.optim.quasinewton.Descent;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The standard method for many variables: the method of multipliers on {@link Descent#standard()},
 * with each row in its own unit. Minimisations are rough until the multipliers have settled, and
 * Newton's method on the active rows takes out the last of the violation.
 */
public final class AugmentedLagrangian implements Stepper {
  /** The first r makes a row so many times stiffer than f seems to be. */
  private static final double FIRST_STIFFNESS = 10;

  /** r grows by this whenever a minimisation leaves more than that part of the rows' error. */
  private static final double STIFFENING = 10;

  private static final double LEAST_PROGRESS = 0.25;

  /** Beyond this, f has no say, and what is left of the violation is its least. */
  private static final double GREATEST_STIFFNESS = 1e14;

  /** A rough minimisation leaves this part of its first gradient. */
  private static final double ROUGH = 0.03;

  /**
   * Within this part of a typical variable's size from the rows, a point is near them; within that,
   * on them.
   */
  private static final double NEAR = 1e-6;

  private static final double ON = 3e-7;

  /**
   * A minimisation that goes further from the rows than this, and than it began, is done again with
   * a greater r.
   */
  private static final double FAR = 0.1;

  private static final int MOST_NEWTON_STEPS = 4;

  private final Original program;
  private final double[] floors;
  private Point here;
  private double[] lambda;
  private double curvature;
  private double stiffness = FIRST_STIFFNESS;
  private double error = Double.POSITIVE_INFINITY;
  private double stepSize;
  private @Nullable Verdict end;

  /** Evaluates the start. */
  public AugmentedLagrangian(Evaluator f) {
    program = Original.of(f);
    NlpPoint start = program.start();
    here = start.point();
    floors = ProblemScaling.floors(program, start);
    lambda = new double[program.limits().size()];
  }

  @Override
  public Point current() {
    return here;
  }

  @Override
  public Optional<Verdict> step() {
    if (end != null) {
      return Optional.of(end);
    }
    ProblemScaling units = ProblemScaling.at(program, Original.sample(here), floors);
    curvature =
        curvature > 0 ? curvature : units.change(here.gradient()) / Math.sqrt(floors.length);
    double[] r =
        Arrays.stream(units.rows())
            .map(unit -> stiffness * (curvature > 0 ? curvature : 1) / unit / unit)
            .toArray();
    Merit merit = Merit.of(program, Term.MULTIPLIERS, r, lambda);
    boolean exact = error <= NEAR || lambda.length == 0 || stiffness >= GREATEST_STIFFNESS;
    Result result =
        merit.optimize(exact ? Descent.standard() : Descent.standard().orStopWhen(rough()), here);
    Point from = here;
    Point reached = merit.at(result.point());
    boolean strayed =
        result.status() == Status.UNBOUNDED
            || distance(reached, units) > Math.max(FAR, distance(here, units));
    if (strayed && stiffness < GREATEST_STIFFNESS && lambda.length > 0) {
      stiffness *= STIFFENING * STIFFENING;
    } else {
      here = reached;
      double[] next = merit.multipliers(here);
      double last = error;
      // (λ − λ+)/r is the violation, or the slack of a row that still bears a multiplier.
      error =
          units.violation(Vectors.quotient(Vectors.difference(lambda, next), r))
              / Math.sqrt(floors.length);
      lambda = next;
      if (exact || result.status() == Status.NOT_FINITE) {
        conclude(result, units);
      }
      stiffness *= error > LEAST_PROGRESS * last && (exact || error > NEAR) ? STIFFENING : 1;
    }
    stepSize = Vectors.distance(from.x(), here.x());
    return Optional.empty();
  }

  /** From the rows, in a typical variable's sizes. */
  private double distance(Point at, ProblemScaling units) {
    return units.violation(program.limits().excess(at.constraints())) / Math.sqrt(floors.length);
  }

  private static StopRule rough() {
    return () -> {
      double[] first = {0};
      return at -> {
        first[0] = at.index() == 0 ? at.gradientNorm() : first[0];
        return at.gradientNorm() < ROUGH * first[0]
            ? Optional.of(Verdicts.of(Status.STOPPED, ConstrainedMessages.INNER_TOLERANCE_MET))
            : Optional.empty();
      };
    };
  }

  private void conclude(Result result, ProblemScaling units) {
    Optional<Point> landed = error <= NEAR ? land(units) : Optional.empty();
    if (landed.isPresent()
        || result.status() == Status.UNBOUNDED
        || result.status() == Status.NOT_FINITE) {
      here = landed.orElse(here);
      end = Audit.of(program, here, Verdicts.of(result));
    } else if (stiffness >= GREATEST_STIFFNESS) {
      end =
          here.feasible()
              ? Verdicts.noProgress(
                  Cause.DEGENERATE_CONSTRAINTS, ConstrainedMessages.MULTIPLIERS_DO_NOT_SETTLE)
              : Infeasible.verdict(program, here, program.violated(here));
    }
  }

  /** The point on the active rows, if it is feasible and a negligible step away. */
  private Optional<Point> land(ProblemScaling units) {
    Ranges box = program.box();
    int[] active =
        IntStream.range(0, lambda.length)
            .filter(i -> lambda[i] != 0 || program.limits().isFixed(i))
            .toArray();
    Point at = here;
    for (int k = 0; k < MOST_NEWTON_STEPS && active.length > 0 && (k == 0 || !at.feasible()); k++) {
      Point from = at;
      double[] sizes =
          IntStream.range(0, floors.length)
              .mapToDouble(
                  j ->
                      from.x()[j] == box.lower()[j] || from.x()[j] == box.upper()[j]
                          ? 0
                          : units.variables()[j])
              .toArray();
      double[] x =
          MinimumNormStep.from(
              from.x(),
              Arrays.stream(active).mapToObj(i -> from.jacobian()[i]).toArray(double[][]::new),
              Arrays.stream(active)
                  .mapToDouble(i -> program.limitOf(i, lambda[i]) - from.constraints()[i])
                  .toArray(),
              sizes,
              box::clamp);
      if (units.length(Vectors.difference(x, here.x())) > ON) {
        return Optional.empty();
      }
      NlpPoint next = program.at(x);
      if (!next.isSmooth()) {
        break;
      }
      at = next.point();
    }
    return Optional.of(at).filter(Point::feasible);
  }

  @Override
  public Optional<Verdict> convergence() {
    return Optional.ofNullable(end).filter(verdict -> verdict.status() == Status.CONVERGED);
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  @Override
  public Optional<double[]> multipliers() {
    return Optional.of(lambda.clone()).filter(rows -> rows.length > 0);
  }

  @Override
  public void describe(Details details) {
    program.describe(lambda, details);
  }
}
