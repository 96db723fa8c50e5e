package io.optim.lab.cli;

import com.google.gson.JsonObject;
import io.optim.auto.Proof;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.formula.Formula;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.Objectives;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.request.ChosenFunction;
import io.optim.lab.internal.request.Methods;
import io.optim.lab.internal.request.SolveRequest;
import io.optim.lab.program.Program;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code minimize}, which runs one method on one problem or proves its optimum. */
@Command(
    name = "minimize",
    aliases = "minimise",
    description = "Minimise one function by one method.",
    footer = {
      "%nExamples:",
      "  optim minimize \"100(y-x^2)^2 + (1-x)^2\" --from -1.2,1",
      "  optim minimize --function bowl --method dfp --line-search golden --trace",
      "  optim minimize --function rastrigin --method de --seed 1 --polish --json",
      "  optim minimize \"x^4-4x^2+x*y+y^2\" --box -3:3 --prove",
      "  optim minimize --program \"python3 model.py\" --box 0:1,0:5 --journal run.journal"
    })
final class MinimizeCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private SolveOptions solveOptions = new SolveOptions();

  @Mixin private LongRunOptions longRun = new LongRunOptions();

  @Option(
      names = "--prove",
      description = "Find the global optimum of a formula in the box, with a proof.")
  private boolean prove;

  @Option(names = "--trace", description = "Print every iteration.")
  private boolean traced;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(names = "--csv", description = "Print only the trace, as CSV with every digit.")
  private boolean csv;

  MinimizeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    SolveRequest request = solveOptions.request(terminal, true, longRun);
    ChosenFunction function = request.function().one();
    List<Problem> problems = request.problems(function);
    if (problems.size() > 1 || request.methods().size() > 1 || (json && csv)) {
      throw new InvalidInputException(
          CommandLineMessages.MINIMIZE_TAKES_ONE.with(
              OptionName.FROM, OptionName.METHOD, OptionName.JSON, OptionName.CSV));
    }
    if (prove) {
      if (request.choosesMethods() || traced || csv || longRun.isUsed()) {
        throw new InvalidInputException(
            CommandLineMessages.PROOF_TAKES_NO_METHOD.with(
                OptionName.PROVE,
                OptionName.METHOD,
                OptionName.POLISH,
                OptionName.TRACE,
                OptionName.CSV,
                OptionName.PROGRAM,
                OptionName.JOURNAL));
      }
      return StopSignal.guard(() -> proveAndPrint(request, problems.get(0), function));
    }
    Optimizer optimizer = request.optimizers(request.settings()).values().iterator().next();
    traced |= !json && Methods.isBySections(request.methods().get(0));
    Problem problem = longRun.recorded(problems.get(0), terminal);
    return StopSignal.guard(() -> exitCode(solveAndPrint(optimizer, problem, function), request));
  }

  private int proveAndPrint(SolveRequest request, Problem problem, ChosenFunction function) {
    Proof proof = request.prove(problem, new ProgressLine(terminal));
    terminal.print(
        json
            ? Json.text(InputSummary.into(Json.of(proof), List.of(function), terminal))
            : proof
                + (proof.regions().isEmpty()
                    ? ""
                    : ":" + StationaryCommand.list(proof.regions()).replace("\n", "\n  "))
                + coordinateNames(function));
    return proof.proved() ? 0 : 1;
  }

  private Result solveAndPrint(Optimizer optimizer, Problem problem, ChosenFunction function)
      throws IOException {
    try (SpillBuffer buffer = new SpillBuffer()) {
      TraceJson rows = new TraceJson(buffer);
      TraceTable table = new TraceTable(buffer, csv);
      ProgressLine progress = new ProgressLine(terminal);
      Result result =
          traced || csv
              ? optimizer.solve(problem, progress, json ? rows : table)
              : optimizer.solve(problem, progress);
      if (function.f() instanceof Program program) {
        program
            .firstFailure()
            .ifPresent(failure -> terminal.warn(CommandLineMessages.CALL_FAILED.with(failure)));
      }
      if (json) {
        JsonObject object = InputSummary.into(Json.of(result), List.of(function), terminal);
        if (traced) {
          rows.printTo(terminal.out(), object);
        } else {
          terminal.print(Json.text(object));
        }
        return result;
      }
      if (traced || csv) {
        table.printTo(terminal.out());
      }
      if (!csv) {
        terminal.print(
            (traced ? "\n" : "") + result + failures(result, function) + coordinateNames(function));
      }
      return result;
    }
  }

  /**
   * Returns 0 if the run converged, or if a global search reached a limit with a feasible point and
   * a finite value, which is how such a search usually ends. Returns 1 otherwise.
   */
  private static int exitCode(Result result, SolveRequest request) {
    boolean reachedLimit =
        Set.of(Status.EVALUATION_LIMIT, Status.ITERATION_LIMIT, Status.TIME_LIMIT)
            .contains(result.status());
    boolean hasAnswer = result.feasible() && Double.isFinite(result.value());
    return result.converged() || (reachedLimit && request.searchesBox() && hasAnswer) ? 0 : 1;
  }

  /** Returns a line with the number of failed calls, if the function is an outside program. */
  private static String failures(Result result, ChosenFunction function) {
    return function.f() instanceof Program
        ? "\n  " + Numbers.count(result.failedEvaluations(), "failed call")
        : "";
  }

  /**
   * Returns a line that names the coordinates in order. It is empty if they are x1, x2 and so on,
   * or if there is only one, or too many to list.
   */
  private static String coordinateNames(ChosenFunction function) {
    return Objectives.formula(function.f())
        .map(Formula::variables)
        .filter(
            names ->
                names.size() > 1
                    && names.size() <= InputSummary.MAX_VARIABLES
                    && IntStream.range(0, names.size())
                        .anyMatch(i -> !names.get(i).equals("x" + (i + 1))))
        .map(names -> "\n  coordinates: " + String.join(", ", names))
        .orElse("");
  }
}
