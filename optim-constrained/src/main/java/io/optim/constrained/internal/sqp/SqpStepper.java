package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.program.Audit;
import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.Original;
import io.optim.constrained.internal.program.ProblemScaling;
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

/** The steps of SQP, with a second look at any minimum whose multipliers prove nothing. */
public final class SqpStepper implements Stepper {
  /**
   * Multipliers that outweigh ∇f so many times belong to rows whose gradients have vanished, or
   * cancel.
   */
  private static final double DEGENERATE = 1e6;

  /** A second look starts this part of the variables' sizes away, on each side. */
  private static final double ASIDE = 0.02;

  /** It has found another minimum if it ends this far off. */
  private static final double ELSEWHERE = 1e-3;

  private static final int MOST_LOOKS = 3;
  private static final int MOST_STEPS_OF_A_LOOK = 200;

  private final Original program;
  private final double[] greatestUnits;
  private Phases phases;
  private double[] step = {};
  private int looks;

  /** Evaluates the start. */
  public SqpStepper(Evaluator f) {
    program = Original.of(f);
    phases = new Phases(program, program.start());
    greatestUnits = phases.sqp.units().rows().clone();
  }

  @Override
  public Point current() {
    return phases.sqp.here().point();
  }

  @Override
  public Optional<Verdict> step() {
    double[] from = current().x();
    Optional<Verdict> end = phases.step();
    if (end.filter(verdict -> verdict.status() == Status.CONVERGED).isPresent() && isInDoubt()) {
      end = looksAgain() ? Optional.empty() : end;
    }
    if (end.isEmpty()) {
      step = Vectors.difference(current().x(), from);
      Arrays.setAll(greatestUnits, i -> Math.max(greatestUnits[i], phases.sqp.units().rows()[i]));
    }
    return end.map(verdict -> Audit.of(program, current(), verdict));
  }

  private boolean isInDoubt() {
    Sqp sqp = phases.sqp;
    return looks < MOST_LOOKS
        && Vectors.absoluteDot(sqp.multipliers(), greatestUnits)
            > DEGENERATE * sqp.units().change(sqp.here().gradient());
  }

  /** Solves again from beside the point, and returns whether that has found a better minimum. */
  private boolean looksAgain() {
    ProblemScaling units = phases.sqp.units();
    double[] x = current().x();
    double[] aside =
        IntStream.range(0, x.length)
            .mapToDouble(j -> ASIDE * units.variables()[j] * Vectors.irregular(j))
            .toArray();
    looks++;
    for (int side : new int[] {1, -1}) {
      NlpPoint start = program.at(program.box().moved(x, side, aside));
      if (start.isSmooth()) {
        Phases other = new Phases(program, start);
        Optional<Verdict> end =
            Stream.generate(other::step)
                .limit(MOST_STEPS_OF_A_LOOK)
                .flatMap(Optional::stream)
                .findFirst();
        NlpPoint found = other.sqp.here();
        if (end.isPresent()
            && found.feasible()
            && found.value() < current().value()
            && units.length(Vectors.difference(found.x(), x)) > ELSEWHERE) {
          phases = new Phases(program, found);
          phases.notes.add(ConstrainedMessages.LEFT_DEGENERATE_POINT);
          return true;
        }
      }
    }
    looks = MOST_LOOKS;
    return false;
  }

  @Override
  public Optional<Verdict> convergence() {
    return phases.convergence().filter(any -> !isInDoubt());
  }

  @Override
  public double stepSize() {
    return Vectors.norm(step);
  }

  @Override
  public Optional<double[]> multipliers() {
    return Optional.of(phases.sqp.multipliers()).filter(rows -> rows.length > 0);
  }

  @Override
  public void describe(Details details) {
    if (step.length > 0) {
      double t = Double.isNaN(phases.sqp.length()) ? 1 : phases.sqp.length();
      details.put("d", Arrays.stream(step).map(entry -> entry / t).toArray());
      details.put("t", t);
      program.describe(phases.sqp.multipliers(), details);
    }
    Notes.addAll(details, phases.notes);
  }
}
