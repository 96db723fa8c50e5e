package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.DerivativeChecker;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Notes;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One run of SQP on the user's problem. At a minimum where the constraints are degenerate, the
 * multipliers prove nothing, so it solves again from points nearby before it claims convergence.
 */
public final class SqpStepper implements Stepper {
  /**
   * The constraints are degenerate if the scaled multipliers outweigh ∇f by this factor. That
   * happens when the gradients of the constraints have vanished, or cancel.
   */
  private static final double DEGENERACY_RATIO = 1e6;

  /** A restart begins up to this fraction of each variable's size from the degenerate point. */
  private static final double PERTURBATION = 0.02;

  /**
   * A restart has found a different point if it ends further away than this, relative to the sizes
   * of the variables.
   */
  private static final double MIN_SEPARATION = 1e-3;

  /** The most degenerate points from which one run restarts. */
  private static final int MAX_RESTARTS = 3;

  /** A restart that has not ended after this many steps is abandoned. */
  private static final int MAX_STEPS_PER_RESTART = 200;

  private final OriginalNlp nlp;

  /**
   * The largest scale that each constraint has had. The present scale would hide a gradient that
   * has vanished.
   */
  private final double[] maxConstraintScales;

  private SqpWithRestoration solver;
  private double[] step = {};
  private int restarts;

  /** Evaluates the starting point. */
  public SqpStepper(Evaluator f) {
    nlp = OriginalNlp.of(f);
    solver = new SqpWithRestoration(nlp, nlp.start());
    maxConstraintScales = solver.sqp.scaling().constraints().clone();
  }

  @Override
  public Point current() {
    return solver.sqp.current().point();
  }

  @Override
  public Optional<Verdict> step() {
    double[] from = current().x();
    Optional<Verdict> end = solver.step();
    if (end.filter(verdict -> verdict.status() == Status.CONVERGED).isPresent() && isDegenerate()) {
      end = restartNearby() ? Optional.empty() : end;
    }
    if (end.isEmpty()) {
      step = Vectors.difference(current().x(), from);
      Arrays.setAll(
          maxConstraintScales,
          i -> Math.max(maxConstraintScales[i], solver.sqp.scaling().constraints()[i]));
    }
    return end.map(verdict -> DerivativeChecker.diagnose(nlp, current(), verdict));
  }

  /** Returns whether the multipliers are suspiciously large and a restart is still allowed. */
  private boolean isDegenerate() {
    Sqp sqp = solver.sqp;
    return restarts < MAX_RESTARTS
        && Vectors.absoluteDot(sqp.multipliers(), maxConstraintScales)
            > DEGENERACY_RATIO * sqp.scaling().gradientNorm(sqp.current().gradient());
  }

  /**
   * Solves again from each side of the iterate. Moves to the first better feasible point that this
   * finds, and returns whether there was one.
   */
  private boolean restartNearby() {
    ProblemScaling scaling = solver.sqp.scaling();
    double[] x = current().x();
    double[] perturbation =
        IntStream.range(0, x.length)
            .mapToDouble(j -> PERTURBATION * scaling.variables()[j] * Vectors.irregular(j))
            .toArray();
    restarts++;
    for (int side : new int[] {1, -1}) {
      NlpPoint start = nlp.evaluate(nlp.variableBounds().projectedStep(x, side, perturbation));
      if (start.hasFiniteDerivatives()) {
        SqpWithRestoration other = new SqpWithRestoration(nlp, start);
        Optional<Verdict> end =
            Stream.generate(other::step)
                .limit(MAX_STEPS_PER_RESTART)
                .flatMap(Optional::stream)
                .findFirst();
        NlpPoint found = other.sqp.current();
        if (end.isPresent()
            && found.feasible()
            && found.value() < current().value()
            && scaling.stepLength(Vectors.difference(found.x(), x)) > MIN_SEPARATION) {
          solver = new SqpWithRestoration(nlp, found);
          solver.notes.add(ConstrainedMessages.LEFT_DEGENERATE_POINT);
          return true;
        }
      }
    }
    restarts = MAX_RESTARTS;
    return false;
  }

  @Override
  public Optional<Verdict> convergence() {
    return solver.convergence().filter(any -> !isDegenerate());
  }

  @Override
  public double stepSize() {
    return Vectors.norm(step);
  }

  @Override
  public Optional<double[]> multipliers() {
    return Optional.of(solver.sqp.multipliers()).filter(all -> all.length > 0);
  }

  @Override
  public void describe(Details details) {
    if (step.length > 0) {
      double t = Double.isNaN(solver.sqp.stepFraction()) ? 1 : solver.sqp.stepFraction();
      details.put("d", Arrays.stream(step).map(entry -> entry / t).toArray());
      details.put("t", t);
      nlp.describe(solver.sqp.multipliers(), details);
    }
    Notes.addAll(details, solver.notes);
  }
}
