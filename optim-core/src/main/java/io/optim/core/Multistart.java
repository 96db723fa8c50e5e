package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;

/** One optimizer from many starts; an iteration is a whole run, and the iterate the best answer. */
record Multistart(Optimizer each, int starts) implements Method {
  /** Commons Math has Sobol direction numbers for this many dimensions. */
  private static final int MOST_DIMENSIONS = 1000;

  /** Values that differ by this part are the same answer. */
  private static final double ROUNDING = 1e-12;

  /** With constraints, a point may gain this part by using up their tolerances. */
  private static final double LEEWAY = 1e-7;

  @Override
  public Stepper start(Evaluator f) {
    Bounds box =
        f.bounds()
            .filter(Bounds::isFinite)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "multistart needs finite bounds to draw its starts from, but the problem"
                            + " has "
                            + f.bounds().map(b -> "the box " + b).orElse("none")));
    Checks.require(
        f.dimension() <= MOST_DIMENSIONS,
        literal("the dimension of a multistart"),
        literal("at most " + MOST_DIMENSIONS),
        f.dimension());
    return new Runs(f, box);
  }

  @Override
  public boolean honoursBounds() {
    return each.method().honoursBounds();
  }

  @Override
  public boolean honoursConstraints() {
    return each.method().honoursConstraints();
  }

  /** The starts come to an end by themselves. */
  @Override
  public Limits defaultLimits(int dimension) {
    return Limits.none();
  }

  @Override
  public String toString() {
    return each.method() + " from " + Numbers.count(starts, "start");
  }

  private final class Runs implements Stepper {
    private final Evaluator f;
    private final Bounds box;
    private final SobolSequenceGenerator sobol;
    private Point best;
    private @Nullable Result bestResult;
    private double stepSize;
    private int done;

    Runs(Evaluator f, Bounds box) {
      this.f = f;
      this.box = box;
      sobol = new SobolSequenceGenerator(f.dimension());
      // The sequence opens with a corner of the box, a poor start.
      sobol.nextVector();
      double[] start = f.problem().feasibleStart();
      best = f.points(start).get(0);
    }

    @Override
    public Point current() {
      return best;
    }

    @Override
    public Optional<Verdict> step() {
      if (bestResult != null && (done == starts || bestResult.status() == Status.UNBOUNDED)) {
        Verdict verdict = bestResult.verdict();
        String among = "the best of " + Numbers.count(done, "start") + ": ";
        return Optional.of(Verdict.of(verdict.status(), () -> among + verdict.reason()));
      }
      Stage run =
          each.startStage(
              done == 0 && f.hasStart() ? f.problem() : f.problem().from(nextStart()),
              f,
              Limits.none());
      Result result = run.finish();
      Point answer = run.current();
      done++;
      stepSize = 0;
      if (bestResult == null
          || result.status() == Status.UNBOUNDED
          || beats(answer, result.converged(), bestResult.converged())) {
        stepSize = Vectors.distance(answer.x(), best.x());
        best = answer;
        bestResult = result;
      }
      return Optional.empty();
    }

    /** Between answers that differ only by rounding, the one that converged is the better. */
    private boolean beats(Point answer, boolean converged, boolean bestConverged) {
      double value = answer.value();
      int rank = f.complianceOf(answer).rankAgainst(f.complianceOf(best));
      if (rank != 0 && Double.isFinite(value) && Double.isFinite(best.value())) {
        return rank < 0;
      }
      boolean tie =
          Math.abs(value - best.value())
              < (f.constraintLimits().isEmpty() ? ROUNDING : LEEWAY) * Math.abs(value);
      return (tie && converged != bestConverged) ? converged : value < best.value();
    }

    private double[] nextStart() {
      double[] x = sobol.nextVector();
      Arrays.setAll(x, i -> box.interpolate(i, x[i]));
      return x;
    }

    @Override
    public double stepSize() {
      return stepSize;
    }

    @Override
    public Optional<double[]> multipliers() {
      return Optional.ofNullable(bestResult)
          .flatMap(Result::multipliers)
          .map(own -> Arrays.stream(own).map(lambda -> f.sign() * lambda).toArray());
    }
  }
}
