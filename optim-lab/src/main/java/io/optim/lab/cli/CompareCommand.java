package io.optim.lab.cli;

import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.request.SolveRequest;
import io.optim.lab.study.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command {@code compare}, which prints a table of every method's run on every problem. */
@Command(
    name = "compare",
    description = "Run several methods on several functions from several starts.",
    footer = {
      "%nThe errors are against the optimum that the standard method reaches from each",
      "answer, in as many evaluations as the run took, or 200. If it does not, they",
      "may be blank.",
      "%nExample:",
      "  optim compare --function rosenbrock,wood --method dfp,bfgs,newton"
    })
final class CompareCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private SolveOptions solveOptions = new SolveOptions();
  @Mixin private TableFormat format = new TableFormat();

  CompareCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    SolveRequest request = solveOptions.request(terminal, false);
    format.check();
    Comparison comparison = request.compare(terminal::progress);
    terminal.print(
        format.render(
            comparison + request.seedLine(),
            comparison.table(),
            () -> InputSummary.into(Json.of(comparison), request.function().all(), terminal)));
  }
}
