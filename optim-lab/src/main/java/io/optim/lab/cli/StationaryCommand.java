package io.optim.lab.cli;

import io.optim.core.Bounds;
import io.optim.core.Limits;
import io.optim.core.internal.message.Numbers;
import io.optim.core.stationary.StationaryPoint;
import io.optim.core.stationary.StationaryPoints;
import io.optim.lab.internal.Objectives;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.request.ArgumentParser;
import io.optim.lab.internal.request.ChosenFunction;
import io.optim.lab.internal.request.ConstraintRequest;
import io.optim.lab.internal.request.FunctionRequest;
import io.optim.testfunctions.TestFunction;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The command {@code stationary}, which finds and classifies the stationary points of a function.
 */
@Command(
    name = "stationary",
    description =
        "Find and classify all stationary points, in a box or anywhere, with a proof where"
            + " possible.",
    footer = {
      "%nThe exit code is 1 if the list is not proved complete.",
      "%nExample:",
      "  optim stationary \"(x1^2+x2-11)^2 + (x1+x2^2-7)^2\" --box -6:6"
    })
final class StationaryCommand implements Callable<Integer> {
  private static final int MAX_REGIONS_SHOWN = 10;

  /** The significant digits of a coordinate, as in the result of a run. */
  private static final int DIGITS = 10;

  private final Terminal terminal;

  @Mixin private FunctionOptions options = new FunctionOptions();

  @Option(
      names = "--max-seconds",
      paramLabel = "S",
      description = "The limit on time, in place of the usual work of some seconds.")
  private @Nullable String seconds;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "The same for the parts of the box that are examined.")
  private @Nullable String iterations;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  StationaryCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    FunctionRequest request = options.request(terminal, true, ConstraintRequest.NONE);
    ChosenFunction function = request.one();
    Optional<Bounds> box = request.box(function).or(() -> function.known().map(TestFunction::box));
    Limits limits =
        seconds == null
            ? Limits.none()
            : Limits.none()
                .withTime(ArgumentParser.seconds(new OptionName("max-seconds"), seconds));
    limits =
        iterations == null
            ? limits
            : limits.withIterations(
                ArgumentParser.whole(new OptionName("max-iterations"), iterations));
    InputSummary.function(terminal, "Stationary points of", function);
    InputSummary.box(terminal, box);
    terminal.progress("searching");
    StationaryPoints found =
        Objectives.stationaryPoints(
            function.f(),
            box.orElseGet(
                () ->
                    Bounds.cube(
                        function.dimension(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)),
            limits);
    terminal.print(
        json
            ? Json.text(InputSummary.into(Json.of(found), request.all(), terminal))
            : (found.points().isEmpty() ? "" : Objectives.table(found, DIGITS) + "\n")
                + remarks(found)
                + conclusion(found, box.isPresent()));
    return found.complete() ? 0 : 1;
  }

  /** Returns a line for each degenerate point, and the regions where f is not defined. */
  private static String remarks(StationaryPoints found) {
    return found.points().stream()
            .filter(point -> point.kind() == StationaryPoint.Kind.DEGENERATE)
            .map(point -> Numbers.format(point.point()) + ": " + point.verdict() + ".\n")
            .collect(Collectors.joining())
        + (found.undefined().isEmpty()
            ? ""
            : "f is not defined everywhere. It has no value within:"
                + list(found.undefined())
                + "\n");
  }

  /**
   * Returns the statement that the list is proved complete, or else the regions that are undecided.
   */
  private static String conclusion(StationaryPoints found, boolean inBox) {
    String count = Numbers.count(found.points().size(), "stationary point");
    if (found.complete()) {
      return "Proved: "
          + (found.undefined().isEmpty() ? "" : "where f is defined, ")
          + (inBox ? "the box holds" : "all of space holds")
          + " exactly "
          + count
          + ".";
    }
    return "Found "
        + count
        + ", with no proof that there are no more."
        + found
            .provedWithin()
            .map(box -> " The list is proved within the box " + box + ".")
            .orElse("")
        + " Undecided, "
        + Numbers.count(found.undecided().size(), "region")
        + ":"
        + list(found.undecided());
  }

  /** Returns the first few regions, each on a line of its own. */
  static String list(List<Bounds> regions) {
    return regions.stream()
            .limit(MAX_REGIONS_SHOWN)
            .map(region -> "\n  " + region)
            .collect(Collectors.joining())
        + (regions.size() > MAX_REGIONS_SHOWN ? "\n  ... (--json lists all)" : "");
  }
}
