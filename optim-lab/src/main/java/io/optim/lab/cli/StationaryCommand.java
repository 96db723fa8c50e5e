package io.optim.lab.cli;

import io.optim.core.Bounds;
import io.optim.core.internal.Numbers;
import io.optim.core.stationary.StationaryPoints;
import io.optim.lab.internal.Objectives;
import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.request.ChosenFunction;
import io.optim.lab.internal.request.ConstraintRequest;
import io.optim.lab.internal.request.FunctionRequest;
import io.optim.testfunctions.TestFunction;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "stationary",
    description = "Find and classify all stationary points in a box, with a proof where possible.",
    footer = {
      "%nThe exit code is 1 if the list is not proved complete.",
      "%nExample:",
      "  optim stationary \"(x1^2+x2-11)^2 + (x1+x2^2-7)^2\" --box -6:6"
    })
final class StationaryCommand implements Callable<Integer> {
  private static final int MOST_REGIONS_SHOWN = 10;

  private final Terminal terminal;

  @Mixin private FunctionOptions options = new FunctionOptions();

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  StationaryCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    FunctionRequest request = options.request(terminal, true, ConstraintRequest.NONE);
    ChosenFunction function = request.one();
    Bounds box =
        request
            .box(function)
            .or(() -> function.known().map(TestFunction::box))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "a search for stationary points needs --box LO:HI"));
    Echo.function(terminal, "Stationary points of", function);
    Echo.box(terminal, Optional.of(box));
    terminal.progress("searching the box");
    StationaryPoints found = Objectives.stationaryPoints(function.f(), box);
    terminal.print(
        json
            ? Json.text(Echo.into(Json.of(found), request.all(), terminal))
            : (found.points().isEmpty() ? "" : Objectives.table(found, 10) + "\n")
                + verdict(found));
    return found.complete() ? 0 : 1;
  }

  private static String verdict(StationaryPoints found) {
    String count = Numbers.count(found.points().size(), "stationary point");
    if (found.complete()) {
      return "Proved: the box holds exactly " + count + ".";
    }
    return "Found "
        + count
        + ", with no proof that there are no more. Undecided, "
        + Numbers.count(found.undecided().size(), "region")
        + ":"
        + found.undecided().stream()
            .limit(MOST_REGIONS_SHOWN)
            .map(region -> "\n  " + region)
            .collect(Collectors.joining())
        + (found.undecided().size() > MOST_REGIONS_SHOWN ? "\n  ... (--json lists all)" : "");
  }
}
