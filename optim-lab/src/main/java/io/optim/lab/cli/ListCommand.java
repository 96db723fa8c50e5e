package io.optim.lab.cli;

import io.optim.core.formula.Formula;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.request.Methods;
import io.optim.lab.study.Table;
import io.optim.testfunctions.TestFunctions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The command {@code list}, which prints the names of the methods and of the test functions. */
@Command(name = "list", description = "List the methods and the test functions.")
final class ListCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(
      arity = "0..1",
      paramLabel = "WHAT",
      description = "methods or functions (default: both).")
  private @Nullable What what;

  enum What {
    METHODS,
    FUNCTIONS
  }

  ListCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Table functions =
        Table.of(
            List.of("function", "n", "least value", "formula"),
            TestFunctions.names().stream()
                .map(TestFunctions::named)
                .map(
                    f ->
                        List.of(
                            f.name(),
                            Integer.toString(f.dimension()),
                            Numbers.format(f.minima().get(0).value()),
                            f.formula().map(Formula::toString).orElse("")))
                .toList());
    terminal.print(
        (what == What.FUNCTIONS ? "" : Methods.table() + "\n")
            + (what == What.METHODS ? "" : functions.toString()));
  }
}
