package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.program.Elastic;
import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.Original;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Seeks a feasible point by {@link Sqp} on the {@link Elastic} program, with each row in its
 * natural unit. If that ends short of one, it tries a few other starts. Last, it goes on from the
 * best point in the user's units, in which the least violation is reported.
 */
final class Restoration {
  /** A row is at fault if it bears this part of the violation. */
  private static final double SHARE = 1e-6;

  /** Each lies further from the first point, by up to one more of the variables' sizes. */
  private static final int OTHER_STARTS = 3;

  /** Gradients that agree to this part are those of a linear row, even if they are differenced. */
  private static final double SAME_SLOPES = 1e-6;

  private final Original original;
  private final List<Localizable> notes;
  private final Point from;
  private final ProblemScaling units;
  private final boolean persistent;
  private Elastic elastic;
  private Sqp sqp;
  private Point least;
  private int otherStarts;
  private boolean inUsersUnits;

  /** Unless it is {@code persistent}, it gives up after its first attempt. */
  Restoration(
      Original original,
      Point from,
      ProblemScaling units,
      boolean persistent,
      List<Localizable> notes) {
    this.original = original;
    this.notes = notes;
    this.from = from;
    this.units = units;
    this.persistent = persistent;
    least = from;
    elastic = new Elastic(original, units.rows(), from);
    sqp = new Sqp(elastic, elastic.sample(from), notes);
  }

  Point here() {
    return sqp.here().point();
  }

  /** Whether it is still on its first attempt. */
  boolean isFresh() {
    return otherStarts == 0 && !inUsersUnits;
  }

  /** Returns whether it has moved. If not, the violation is at its least. */
  boolean step() {
    while (!(sqp.step() instanceof Sqp.Moved)) {
      if (inUsersUnits || !persistent) {
        return false;
      }
      Optional<NlpPoint> other = isFaultLinear() ? Optional.empty() : otherStart();
      if (other.isPresent()) {
        begin(
            other.get().point(),
            ProblemScaling.at(original, other.get(), units.variables()).rows());
        notes.add(ConstrainedMessages.ANOTHER_START);
        break;
      }
      inUsersUnits = true;
      begin(least, Vectors.filled(units.rows().length, 1));
    }
    least = here().violation() < least.violation() ? here() : least;
    return true;
  }

  private void begin(Point start, double[] rowUnits) {
    elastic = new Elastic(original, rowUnits, start);
    sqp = new Sqp(elastic, elastic.sample(start), notes);
  }

  private Optional<NlpPoint> otherStart() {
    int n = from.x().length;
    while (otherStarts++ < OTHER_STARTS) {
      double[] x = new double[n];
      for (int j = 0; j < n; j++) {
        double step =
            otherStarts * units.variables()[j] * Vectors.irregular((long) otherStarts * n + j);
        // Halfway to a bound that is in the way, since the corners are where it gets stuck.
        double reached = original.box().clamp(j, from.x()[j] + step);
        x[j] = reached == from.x()[j] + step ? reached : (reached + from.x()[j]) / 2;
      }
      NlpPoint sample = original.at(x);
      if (sample.isSmooth()) {
        return Optional.of(sample);
      }
    }
    return Optional.empty();
  }

  /** Linear rows that conflict here do so everywhere. */
  private boolean isFaultLinear() {
    return !Arrays.equals(here().x(), from.x())
        && Arrays.stream(atFault())
            .allMatch(
                i ->
                    Vectors.distance(here().jacobian()[i], from.jacobian()[i])
                        < SAME_SLOPES * Vectors.norm(from.jacobian()[i]));
  }

  /** The rows that keep the violation from falling. */
  int[] atFault() {
    double[] shares = Vectors.product(elastic.gathered(sqp.multipliers()), elastic.units());
    int[] violated = original.violated(here());
    int[] bearing =
        Arrays.stream(violated)
            .filter(i -> Math.abs(shares[i]) > SHARE * Vectors.maxAbs(shares))
            .toArray();
    return bearing.length > 0 ? bearing : violated;
  }
}
