package io.optim.core.stationary;

import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import io.optim.core.formula.internal.Reading;
import io.optim.core.formula.internal.Tape;
import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/** The stationary points of a function in a box. Immutable. */
public final class StationaryPoints {
  private static final int MOST_VARIABLES = 100;

  private final List<StationaryPoint> points;
  private final List<Bounds> undecided;

  private StationaryPoints(List<StationaryPoint> points, List<Bounds> undecided) {
    this.points =
        points.stream()
            .sorted(
                Comparator.comparing(StationaryPoint::kind)
                    .thenComparingDouble(StationaryPoint::value)
                    .thenComparing(StationaryPoint::point, Arrays::compare))
            .toList();
    this.undecided = undecided;
  }

  /**
   * Searches a finite box, for some seconds at most if f is a {@link Formula}. For a formula the
   * list is proved complete by interval arithmetic wherever that is possible. For any other
   * function it comes from Newton's method at many starts, whose differences may step just outside
   * the box, and nothing is proved.
   */
  public static StationaryPoints find(Objective f, Bounds box) {
    Checks.present("f", f).checkDimension(Checks.present("box", box).dimension());
    Checks.require(
        box.dimension() <= MOST_VARIABLES,
        "the number of variables",
        "at most " + MOST_VARIABLES + " in a search for stationary points",
        box.dimension());
    if (!box.isFinite()) {
      throw new IllegalArgumentException(
          "a search for stationary points needs a finite box, but it runs " + box);
    }
    Derivatives derivatives = new Derivatives(f);
    if (!(f instanceof Formula formula)) {
      return new StationaryPoints(
          searched(
              derivatives, box, sobol(box).limit(Math.max(20, 2000 / box.dimension())), List.of()),
          List.of(box));
    }
    Tape tape = Reading.of(formula).tape();
    IntervalProof proof = new IntervalProof(tape, box);
    proof.run();
    List<StationaryPoint> proved =
        proof.points().stream().map(x -> new StationaryPoint(derivatives, x, 0)).toList();
    List<Box> regions = Regions.cover(proof.undecided());
    // At a kink the derivatives are a convention, so a zero gradient there proves nothing.
    Stream<StationaryPoint> guessed =
        searched(derivatives, box, regions.stream().map(IntervalProof::simplest), proved).stream()
            .filter(point -> Jet.of(tape, Box.at(point.point()), false).smooth);
    return new StationaryPoints(
        Stream.concat(proved.stream(), guessed).toList(),
        regions.stream().map(Box::toBounds).toList());
  }

  /** The points: minima, maxima, saddles, then degenerate ones, each kind by value. */
  public List<StationaryPoint> points() {
    return points;
  }

  /** Whether it is proved that these points exist and that the box holds no others. */
  public boolean complete() {
    return undecided.isEmpty();
  }

  /**
   * Regions that may hold further points: around a degenerate point, a curve of them, a kink or a
   * pole, or wherever the work ran out. Points listed in them were found numerically.
   */
  public List<Bounds> undecided() {
    return undecided;
  }

  @Override
  public String toString() {
    return Stream.concat(
            Stream.of(
                Numbers.count(points.size(), "stationary point")
                    + (complete()
                        ? ", proved to be all"
                        : "; " + Numbers.count(undecided.size(), "region") + " undecided")),
            points.stream().map(point -> "  " + point))
        .collect(Collectors.joining("\n"));
  }

  private static List<StationaryPoint> searched(
      Derivatives derivatives, Bounds box, Stream<double[]> starts, List<StationaryPoint> known) {
    NewtonSearch newton = new NewtonSearch(derivatives, box);
    List<StationaryPoint> found = new ArrayList<>();
    starts
        .takeWhile(start -> !Thread.currentThread().isInterrupted())
        .flatMap(start -> newton.from(start).stream())
        .forEachOrdered(
            x -> {
              if (Stream.concat(known.stream(), found.stream())
                  .noneMatch(point -> newton.areTheSame(point.point(), x))) {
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
