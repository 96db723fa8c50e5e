package io.optim.lab.cli;

import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.request.SolveRequest;
import io.optim.lab.internal.request.SweepRequest;
import io.optim.lab.plot.Plot;
import io.optim.lab.study.Sweep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code sweep}, which repeats the runs for each value of one setting. */
@Command(
    name = "sweep",
    description = "Study how one setting affects accuracy and cost.",
    footer = {
      "%nExample:",
      "  optim sweep --function rosenbrock --method dfp,bfgs --vary eps1=0.1,1e-3,1e-5"
    })
final class SweepCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      required = true,
      description = SweepRequest.HELP)
  private String variation = "";

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "The runs of a random method at each value (default 5).")
  private int seeds = 5;

  @Option(names = "--out", paramLabel = "FILE.png", description = "Draw the sweep too.")
  private @Nullable Path out;

  @Mixin private SolveOptions solveOptions = new SolveOptions();
  @Mixin private TableFormat format = new TableFormat();

  SweepCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    SolveRequest request = solveOptions.request(terminal, true);
    format.check();
    Optional.ofNullable(out).ifPresent(PlotCommand::requirePng);
    Sweep sweep =
        SweepRequest.parse(variation).builder(request, seeds).progress(terminal::progress).run();
    terminal.print(
        format.render(
            sweep + request.seedLine(),
            sweep.table(),
            () -> InputSummary.into(Json.of(sweep), request.function().all(), terminal)));
    if (out != null) {
      PlotCommand.save(Plot.sweep(sweep), out);
    }
    return 0;
  }
}
