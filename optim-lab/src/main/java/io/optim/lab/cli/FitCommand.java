package io.optim.lab.cli;

import io.optim.core.formula.internal.ModelText;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.MessageRenderer;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.json.FitOutput;
import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.request.ArgumentParser;
import io.optim.lab.internal.request.FitRequest;
import io.optim.lab.internal.table.ColumnSelection;
import io.optim.lab.plot.Plot;
import io.optim.leastsquares.Fit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code fit} command, which fits a formula to a table and prints or draws the result. */
@Command(
    name = "fit",
    description = "Fit a model to a table of data, with errors and no starting values.",
    footer = {
      "%nExamples:",
      "  optim fit \"y = a*exp(-b*x) + c\" examples/decay.csv --out fit.png",
      "  optim fit \"mx+b\" data.xlsx --x time --y 3 --sigma 4 --json",
      "  optim fit \"v*x/(k+x)\" rates.txt --bound k=0: --profile"
    })
final class FitCommand implements Callable<Integer> {
  private static final OptionName AT = new OptionName("at");

  private final Terminal terminal;

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A formula. A name that is not a column is a parameter.")
  private String model = "";

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "CSV, TSV, columns split by spaces, or xlsx; - for standard input.")
  private String file = "";

  @Option(
      names = "--x",
      paramLabel = "COLUMN",
      description =
          "The model's argument: a name, or a position from 1. For several: 2,3 or T=2,p=3.")
  private List<String> xs = new ArrayList<>();

  @Option(names = "--y", paramLabel = "COLUMN", description = "The observed values.")
  private @Nullable String y;

  @Option(names = "--sigma", paramLabel = "COLUMN", description = "Their true standard deviations.")
  private @Nullable String sigma;

  @Option(
      names = "--relative",
      description = "The sigmas are only weights: scale the errors by the scatter.")
  private boolean relative;

  @Option(
      names = "--start",
      paramLabel = "a=1,b=2",
      description = "Where some parameters start (default: searched for).")
  private List<String> starts = new ArrayList<>();

  @Option(
      names = "--bound",
      paramLabel = "a=LO:HI",
      description = "Bounds; either side may be empty.")
  private List<String> bounds = new ArrayList<>();

  @Option(names = "--fix", paramLabel = "a=1", description = "Hold parameters at values.")
  private List<String> fixed = new ArrayList<>();

  @Option(
      names = "--loss",
      paramLabel = "KIND:SCALE",
      description =
          "Against outliers: huber, soft-l1 or cauchy, with the scatter of the good rows.")
  private @Nullable String loss;

  @Option(names = "--profile", description = "Add profile intervals, which need not be symmetric.")
  private boolean profile;

  @Option(
      names = "--at",
      paramLabel = "X",
      description =
          "Add the model and its bands at these values: 0,2.5,10. With several arguments, at one"
              + " place.")
  private List<String> places = new ArrayList<>();

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "Of the intervals and bands (default: 0.95).")
  private String level = "0.95";

  @Option(
      names = "--out",
      paramLabel = "FILE.png",
      description = "Draw the data, the curve, its bands and the residuals.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private TableOptions table = new TableOptions();

  FitCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    FitRequest request =
        new FitRequest(
            model,
            xs,
            Optional.ofNullable(y),
            Optional.ofNullable(sigma),
            relative,
            starts,
            bounds,
            fixed,
            Optional.ofNullable(loss));
    request.check();
    double confidenceLevel = ArgumentParser.level(new OptionName("level"), level);
    Optional.ofNullable(out).ifPresent(PlotCommand::requirePng);
    if (profile && loss != null) {
      throw new InvalidInputException(
          FitCommandMessages.PROFILE_WITH_LOSS.with(
              new OptionName("profile"), new OptionName("loss")));
    }
    FitRequest.Prepared prepared =
        request.on(table.read(file, terminal.in()), TableOptions.name(file));
    prepared.reading().forEach(terminal::willSay);
    prepared.warnings().forEach(terminal::warn);
    List<double[]> at = places(prepared.arguments().size());
    return StopSignal.guard(() -> solveAndPrint(prepared, at, confidenceLevel));
  }

  /**
   * Parses the points of {@code --at}. For a model of one argument each number is a point, and
   * otherwise each occurrence of the option is.
   */
  private List<double[]> places(int arguments) {
    Stream<double[]> lists = places.stream().map(text -> ArgumentParser.list(AT, text));
    List<double[]> found =
        (arguments > 1
                ? lists
                : lists.flatMap(list -> Arrays.stream(list).mapToObj(x -> new double[] {x})))
            .toList();
    found.forEach(
        place ->
            Checks.require(
                place.length == arguments,
                FitCommandMessages.NUMBER_OF_VALUES_IN.with(AT),
                FitCommandMessages.ONE_FOR_EACH_ARGUMENT.with(arguments),
                place.length));
    return found;
  }

  private int solveAndPrint(FitRequest.Prepared prepared, List<double[]> at, double confidenceLevel)
      throws IOException {
    Fit fit = prepared.builder().solve();
    FitOutput output = new FitOutput(fit, confidenceLevel, profile, at);
    terminal.print(
        json
            ? Json.text(output.json(terminal.warnings(), MessageRenderer.ENGLISH))
            : output.text());
    if (out != null) {
      ColumnSelection data = prepared.data();
      String left = fit.model().replaceFirst(" = .*|^[^=]*$", "");
      // If the model has a left side such as ln(y), the vertical axis shows that and not the
      // column.
      String yTitle =
          left.isEmpty() || ModelText.isName(left)
              ? data.title(prepared.arguments().size()).toString()
              : left;
      PlotCommand.save(Plot.fit(fit, confidenceLevel, data.title(0).toString(), yTitle), out);
      if (!json) {
        terminal.print("Wrote " + out);
      }
    }
    return fit.converged() ? 0 : 1;
  }
}
