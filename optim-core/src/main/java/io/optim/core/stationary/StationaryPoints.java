package io.optim.core.stationary;

import io.optim.core.Bounds;
import io.optim.core.Limits;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.BoxClusters;
import io.optim.core.internal.proof.ExpandingCubeSearch;
import io.optim.core.internal.proof.Inertia;
import io.optim.core.internal.proof.IntervalExtension;
import io.optim.core.internal.proof.IntervalNewtonSearch;
import io.optim.core.internal.proof.SearchBudget;
import io.optim.core.internal.proof.UndefinedRegions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The stationary points of a function within a box or in all of space, together with what has been
 * proved about them. It is immutable.
 */
public final class StationaryPoints extends Facade<Message> {
  /**
   * The limit on the number of variables. The work on each box or Newton step grows as its cube.
   */
  private static final int MAX_VARIABLES = 100;

  /**
   * Undecided boxes are reported as one region if they all lie within this fraction of their
   * magnitude, as the fragments around a degenerate point do.
   */
  private static final double CLUSTER_TOLERANCE = 1e-2;

  /**
   * A search without a proof divides this by the number of variables to get its number of starts,
   * since each start costs more in higher dimensions.
   */
  private static final int STARTS_TIMES_VARIABLES = 2000;

  /** A search without a proof has at least this many starts. */
  private static final int MIN_STARTS = 20;

  private final List<StationaryPoint> points;
  private final List<Bounds> undecided;

  private final List<Bounds> undefined;
  private final Optional<Bounds> provedWithin;

  private StationaryPoints(
      List<StationaryPoint> points,
      List<Bounds> undecided,
      List<Bounds> undefined,
      Optional<Bounds> provedWithin) {
    super(describe(sorted(points), undecided, undefined));
    this.points = sorted(points);
    this.undecided = undecided;
    this.undefined = undefined;
    this.provedWithin = provedWithin;
  }

  private static List<StationaryPoint> sorted(List<StationaryPoint> points) {
    return points.stream()
        .sorted(
            Comparator.comparing(StationaryPoint::kind)
                .thenComparingDouble(StationaryPoint::value)
                .thenComparing(StationaryPoint::point, Arrays::compare))
        .toList();
  }

  private static Message describe(
      List<StationaryPoint> points, List<Bounds> undecided, List<Bounds> undefined) {
    return Message.concat(
        undecided.isEmpty()
            ? StationaryMessages.COMPLETE.with(points.size())
            : StationaryMessages.INCOMPLETE.with(points.size(), undecided.size()),
        Message.concat(undefined.stream().map(StationaryMessages.UNDEFINED_WITHIN::with).toArray()),
        Message.concat(
            points.stream().map(point -> Message.concat("\n  ", point.summary())).toArray()));
  }

  /**
   * Searches all of space for the stationary points of a formula. It takes some seconds at most.
   */
  public static StationaryPoints find(Formula f) {
    return find(
        f,
        Bounds.cube(
            Checks.present("f", f).variables().size(),
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY));
  }

  /**
   * Searches a box for the stationary points of a function.
   *
   * <p>For a {@link Formula}, the box may be unbounded, the search takes some seconds at most, and
   * interval arithmetic proves the list complete wherever that is possible. For any other function,
   * the box must be finite, the points come from Newton's method at many starts, and nothing is
   * proved. Finite differences may then evaluate the function just outside the box.
   */
  public static StationaryPoints find(Objective f, Bounds box) {
    return find(f, box, Limits.none());
  }

  /**
   * Searches a box as {@link #find(Objective, Bounds)} does, but within the given limits in place
   * of the default amount of work. An iteration or an evaluation is the examination of one part of
   * the box. The limits apply only if the function is a {@link Formula}.
   */
  public static StationaryPoints find(Objective f, Bounds box, Limits limits) {
    Checks.present("limits", limits);
    Checks.present("f", f).checkDimension(Checks.present("box", box).dimension());
    Checks.require(
        box.dimension() <= MAX_VARIABLES,
        StationaryMessages.VARIABLE_COUNT,
        StationaryMessages.AT_MOST_IN_SEARCH.with(MAX_VARIABLES),
        box.dimension());
    ObjectiveDerivatives derivatives = new ObjectiveDerivatives(f);
    if (f instanceof Formula formula) {
      return prove(
          new IntervalExtension(formula), new DampedNewtonSolver(derivatives, box), limits);
    }
    if (!box.isFinite()) {
      throw new InvalidInputException(StationaryMessages.UNBOUNDED_BOX.with(box));
    }
    return new StationaryPoints(
        multistart(
            derivatives,
            box,
            sobol(box).limit(Math.max(MIN_STARTS, STARTS_TIMES_VARIABLES / box.dimension()))),
        List.of(box),
        List.of(),
        Optional.empty());
  }

  /**
   * Runs the interval search, and then Newton's method in the bounded regions that it left
   * undecided.
   */
  private static StationaryPoints prove(
      IntervalExtension f, DampedNewtonSolver newton, Limits limits) {
    Bounds bounds = newton.box();
    Box box = Box.of(bounds);
    SearchBudget budget = new SearchBudget(limits, f);
    IntervalNewtonSearch roots = new IntervalNewtonSearch(f, box, budget);
    ExpandingCubeSearch.search(f, roots, budget);
    List<StationaryPoint> proved =
        roots.proved().stream().map(tight -> classified(f, newton, tight)).toList();
    List<Box> remaining =
        roots.undecided().stream().map(region -> region.clampedTo(bounds)).toList();
    Optional<Box> decided =
        remaining.isEmpty()
            ? Optional.of(box)
            : ExpandingCubeSearch.largestDecidedCube(remaining, box.dimension())
                .filter(box::meets)
                .map(box::intersect);
    List<List<Box>> clusters =
        BoxClusters.of(remaining.stream().filter(Box::isBounded).toList(), CLUSTER_TOLERANCE);
    return new StationaryPoints(
        new UnprovedPointSearch(f, roots, newton, budget, proved).search(clusters),
        Stream.concat(
                clusters.stream().map(BoxClusters::hull),
                remaining.stream().filter(region -> !region.isBounded()))
            .map(Box::toBounds)
            .toList(),
        UndefinedRegions.find(f, box),
        decided.map(Box::toBounds));
  }

  /**
   * Classifies the proved point in a tight enclosure, with a proof of its kind if that succeeds.
   */
  private static StationaryPoint classified(
      IntervalExtension f, DampedNewtonSolver newton, Box tight) {
    StationaryPoint point =
        StationaryPoint.of(
            newton.derivatives(), tight.clampedTo(newton.box()).shortestDecimal(), 0);
    OptionalInt positives = Inertia.provedPositiveCount(f, tight);
    return positives.isPresent() ? point.proved(positives.getAsInt()) : point;
  }

  /**
   * Returns the points that were found: first the minima, then the maxima, the saddles and the
   * degenerate points. Points of one kind are in ascending order of value.
   */
  public List<StationaryPoint> points() {
    return points;
  }

  /**
   * Returns whether it is proved that the listed points exist and that the box contains no others.
   */
  public boolean complete() {
    return undecided.isEmpty();
  }

  /**
   * Returns the regions that may contain further stationary points. Such regions remain around a
   * degenerate point, a curve of stationary points, a kink or a pole, and wherever the work ran
   * out. Listed points that lie in them were found numerically.
   */
  public List<Bounds> undecided() {
    return undecided;
  }

  /**
   * Returns a box within which the list is proved complete, if there is one. That is the whole box
   * if the search is {@link #complete()}, and otherwise its part within a cube around the origin
   * that no undecided region enters.
   */
  public Optional<Bounds> provedWithin() {
    return provedWithin;
  }

  /** Returns regions that cover the parts of the box where a formula was found to have no value. */
  public List<Bounds> undefined() {
    return undefined;
  }

  @Override
  public String toString() {
    return Message.of(this).toString();
  }

  /** Runs Newton's method from each start, and classifies the distinct points that it finds. */
  private static List<StationaryPoint> multistart(
      ObjectiveDerivatives derivatives, Bounds box, Stream<double[]> starts) {
    DampedNewtonSolver newton = new DampedNewtonSolver(derivatives, box);
    List<StationaryPoint> found = new ArrayList<>();
    starts
        .takeWhile(start -> !Thread.currentThread().isInterrupted())
        .flatMap(start -> newton.from(start).stream())
        .forEachOrdered(
            x -> {
              if (found.stream().noneMatch(point -> newton.coincide(point.point(), x))) {
                found.add(StationaryPoint.classify(derivatives.f(), x));
              }
            });
    return found;
  }

  private static Stream<double[]> sobol(Bounds box) {
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(box.dimension());
    return Stream.generate(sobol::nextVector)
        .map(
            u -> IntStream.range(0, u.length).mapToDouble(i -> box.interpolate(i, u[i])).toArray());
  }
}
