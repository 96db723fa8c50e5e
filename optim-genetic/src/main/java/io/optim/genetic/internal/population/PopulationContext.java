package io.optim.genetic.internal.population;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.genetic.internal.GeneticMessages;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every population needs from its run: the bounds, the random numbers, and evaluation in
 * batches.
 */
public final class PopulationContext {
  /** Two genes are distinct if they differ by more than this fraction of their range. */
  private static final double BOX_TOLERANCE = 1e-12;

  /**
   * Two genes are also distinct if they differ by more than this fraction of their size. It is
   * about √ε, because values cannot locate a smooth minimum more precisely.
   */
  private static final double GENE_TOLERANCE = 1e-8;

  /**
   * The most values of constraints that the members of a growing population hold, which is 32 MB.
   */
  private static final int MAX_CONSTRAINT_VALUES = 1 << 22;

  private final Evaluator f;
  private final Bounds box;
  final long seed;
  final RandomGenerator random;
  private Bounds samplingBox;
  private Optional<BroydenRepair> repair = Optional.empty();

  PopulationContext(Evaluator f, OptionalLong givenSeed) {
    this.f = f;
    box =
        f.bounds()
            .orElseGet(
                () ->
                    Bounds.cube(f.dimension(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    seed = givenSeed.orElseGet(f::chooseSeed);
    random = new PortableRandom(seed);
    samplingBox = box;
  }

  /**
   * Chooses the {@link SamplingBox}, by calls of f at allowed points if the box is vast. A
   * population does so before it draws or evaluates a member.
   */
  public void chooseSamplingBox(Predicate<double[]> allowed) {
    samplingBox = SamplingBox.of(f, box, random, allowed);
    repair = f.constraintLimits().map(limits -> new BroydenRepair(f, box, limits, units()));
  }

  /**
   * Returns the box from which random points are drawn. It is the whole box unless that is vast.
   */
  public Bounds samplingBox() {
    return samplingBox;
  }

  /**
   * Returns the size beyond which a population must not grow, since each member holds its
   * constraints.
   */
  public int maxMembers() {
    return MAX_CONSTRAINT_VALUES / f.constraintLimits().map(Bounds::dimension).orElse(1);
  }

  /** Returns the evaluator of the run. */
  public Evaluator evaluator() {
    return f;
  }

  /** Returns the bounds, which are infinite if the problem has none. */
  public Bounds box() {
    return box;
  }

  /** Refuses a problem with an infinite bound, for a method that samples the whole box. */
  public void requireFiniteBox() {
    if (!box.isFinite()) {
      throw new InvalidInputException(
          f.bounds().isPresent()
              ? GeneticMessages.INFINITE_BOUNDS.with(box)
              : GeneticMessages.NO_BOUNDS);
    }
  }

  /**
   * Returns the range of each variable in the sampling box, or its size at the start if the range
   * is infinite.
   */
  public double[] units() {
    return IntStream.range(0, f.dimension())
        .mapToDouble(
            j ->
                Double.isFinite(box.lower(j)) && Double.isFinite(box.upper(j))
                    ? Math.min(samplingBox.upper(j) - samplingBox.lower(j), Double.MAX_VALUE)
                    : Vectors.magnitude(f.start(j), f.scale(j)))
        .toArray();
  }

  /** Draws a point uniformly from the sampling box, which must be finite. */
  public double[] uniformPoint() {
    double[] x = new double[box.dimension()];
    Arrays.setAll(x, i -> samplingBox.interpolate(i, random.nextDouble()));
    return x;
  }

  /** Returns the start of the problem, if it has one. */
  public Optional<double[]> start() {
    return f.hasStart()
        ? Optional.of(IntStream.range(0, f.dimension()).mapToDouble(f::start).toArray())
        : Optional.empty();
  }

  /**
   * Moves each gene that has left the box to halfway between the parent's gene and the violated
   * bound. Clipping would pile members up on the faces of the box.
   */
  public void confine(double[] genes, double[] parent) {
    for (int i = 0; i < genes.length; i++) {
      if (!(genes[i] >= box.lower(i) && genes[i] <= box.upper(i))) {
        genes[i] =
            box.clamp(
                i, parent[i] / 2 + (genes[i] < box.lower(i) ? box.lower(i) : box.upper(i)) / 2);
      }
    }
  }

  /**
   * Evaluates, as one batch, the members that have no value yet. If the problem has constraints, it
   * then tries to repair the infeasible ones.
   *
   * @param best the best member so far, whose constraint Jacobian starts each repair
   * @param allowed the test that a point must pass before a repair evaluates it
   */
  void evaluate(Member[] members, @Nullable Member best, Predicate<double[]> allowed) {
    Member[] fresh = new Member[members.length];
    int count = 0;
    for (Member member : members) {
      if (Double.isNaN(member.value)) {
        member.value = Double.POSITIVE_INFINITY;
        fresh[count++] = member;
      }
    }
    double[][] points = new double[count][];
    Arrays.setAll(points, k -> fresh[k].genes);
    if (repair.isPresent()) {
      List<Point> repaired =
          repair
              .get()
              .repairAll(
                  f.points(points),
                  Optional.ofNullable(best).map(member -> member.point),
                  allowed,
                  random);
      IntStream.range(0, count).forEach(k -> fresh[k].assign(repaired.get(k)));
      return;
    }
    double[] values = f.values(points);
    for (int k = 0; k < count; k++) {
      fresh[k].value = values[k];
    }
  }

  /**
   * Returns whether two points are distinct in some gene. The size of a gene is tested as well as
   * its range, because a box can be far wider than the region of the solution.
   */
  public boolean differ(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      double gap = Math.abs(a[i] - b[i]);
      if (gap > BOX_TOLERANCE * box.upper(i) - BOX_TOLERANCE * box.lower(i)
          || gap > GENE_TOLERANCE * Vectors.magnitude(a[i], f.scale(i))) {
        return true;
      }
    }
    return false;
  }
}
