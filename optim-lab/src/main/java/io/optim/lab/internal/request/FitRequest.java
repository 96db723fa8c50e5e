package io.optim.lab.internal.request;

import io.optim.core.formula.internal.ModelText;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.table.Extract;
import io.optim.lab.internal.table.Layout;
import io.optim.leastsquares.Fit;
import io.optim.leastsquares.FitBuilder;
import io.optim.leastsquares.Loss;
import io.optim.leastsquares.internal.model.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fit as it is typed, on the command line or a page.
 *
 * @param model the formula
 * @param xs the columns of its arguments, each a name, a position, or NAME=COLUMN
 * @param y the observed column
 * @param sigma the column of its sigmas
 * @param relative whether those are only weights
 * @param starts each like a=1,b=2
 * @param bounds each like a=0:1,b=0:
 * @param fixed each like a=1
 * @param loss like huber:0.1
 */
public record FitRequest(
    String model,
    List<String> xs,
    Optional<String> y,
    Optional<String> sigma,
    boolean relative,
    List<String> starts,
    List<String> bounds,
    List<String> fixed,
    Optional<String> loss) {
  /** A comma or a semicolon parts two settings only if a name and = follow, so 0,5 is a number. */
  private static final Pattern NEXT_SETTING =
      Pattern.compile("[,;\\s]\\s*(?=\\p{L}[\\p{L}0-9₀-₉_]*\\s*=)");

  private static final Pattern SIGMA_LIKE =
      Pattern.compile("(?i)sigma.*|σ.*|err.*|.*_?err(or)?|[dsΔ]y|sd|std.*|uncertainty");

  /**
   * A fit that is ready to be solved.
   *
   * @param builder its model, data and settings
   * @param data the arguments, then y, then any sigmas
   * @param arguments the names of the arguments
   * @param reading how the model and the table were read, a line for each thing
   * @param warnings about the table
   */
  public record Prepared(
      FitBuilder builder,
      Extract data,
      List<String> arguments,
      List<String> reading,
      List<String> warnings) {}

  /** Refuses what is wrong whatever the table, before that is read. */
  public void check() {
    Models.read(model, List.of("x"), parameters());
    loss.ifPresent(FitRequest::loss);
    if (relative && sigma.isEmpty()) {
      throw new IllegalArgumentException("--relative needs --sigma");
    }
    Set<String> held = settings("--fix", fixed).keySet();
    settings("--bound", bounds).keySet().stream()
        .filter(held::contains)
        .findFirst()
        .ifPresent(
            name -> {
              throw new IllegalArgumentException(name + " has both --fix and --bound");
            });
  }

  /** The fit on a table, which has this name. */
  public Prepared on(Layout table, String source) {
    OptionalInt sigmas =
        sigma.map(name -> OptionalInt.of(table.column(name))).orElse(OptionalInt.empty());
    // A name may have a comma in it, as "U, mV" has.
    List<String> asked =
        xs.stream()
            .flatMap(
                text ->
                    table.named(text).isPresent()
                            || table.named(text.replaceFirst("^[^=]*=", "")).isPresent()
                        ? Stream.of(text)
                        : Pattern.compile(",").splitAsStream(text))
            .toList();
    Binding binding = Binding.of(model, parameters(), table, asked, y, sigmas);
    List<String> arguments = List.copyOf(binding.variables().keySet());
    int[] columns =
        Stream.of(
                binding.variables().values().stream().mapToInt(k -> k),
                IntStream.of(binding.observed()),
                sigmas.stream())
            .flatMapToInt(some -> some)
            .toArray();
    Extract data = new Extract(table, columns);
    FitBuilder builder = Fit.model(model).observed(data.column(arguments.size()));
    List<String> reading =
        new ArrayList<>(List.of("Fitting " + Models.read(model, arguments, parameters())));
    data.reading()
        .forEach(line -> reading.add("  " + (reading.size() == 1 ? source + ": " : "") + line));
    for (int k = 0; k < columns.length; k++) {
      reading.add(
          "  "
              + (k < arguments.size()
                  ? arguments.get(k)
                  : k == arguments.size() ? "observed" : relative ? "relative sigma" : "sigma")
              + ": "
              + data.describe(k));
      if (k < arguments.size()) {
        builder.column(arguments.get(k), data.column(k));
      }
    }
    if (sigmas.isPresent()) {
      weigh(builder, data, columns.length - 1);
    } else {
      Arrays.stream(table.columns())
          .filter(
              k ->
                  SIGMA_LIKE.matcher(table.name(k)).matches()
                      && Arrays.stream(columns).noneMatch(c -> c == k))
          .findFirst()
          .ifPresent(
              k ->
                  reading.add(
                      "  not used: "
                          + table.describe(k)
                          + "; to weigh the rows by it, give --sigma "
                          + (k + 1)));
    }
    configure(builder);
    return new Prepared(builder, data, arguments, reading, data.warnings());
  }

  private void weigh(FitBuilder builder, Extract data, int k) {
    double[] sigmas = data.column(k);
    IntStream.range(0, sigmas.length)
        .filter(i -> sigmas[i] <= 0)
        .findFirst()
        .ifPresent(
            i -> {
              throw new IllegalArgumentException(
                  "the sigma on line "
                      + data.lines()[i]
                      + " is "
                      + Numbers.format(sigmas[i])
                      + ", but must be above zero; give that row a sigma, or empty the cell to"
                      + " leave it out");
            });
    if (relative) {
      builder.relativeSigmas(sigmas);
    } else {
      builder.sigmas(sigmas);
    }
  }

  private void configure(FitBuilder builder) {
    settings("--start", starts)
        .forEach((name, text) -> builder.start(name, Typed.number("--start", text)));
    settings("--fix", fixed)
        .forEach((name, text) -> builder.fix(name, Typed.number("--fix", text)));
    settings("--bound", bounds)
        .forEach(
            (name, text) -> {
              String[] sides = text.split(":", -1);
              if (sides.length != 2) {
                throw new IllegalArgumentException(
                    "--bound needs NAME=LO:HI, where either side may be empty, but got '"
                        + name
                        + "="
                        + text
                        + "'");
              }
              builder.bound(
                  name,
                  sides[0].isBlank() ? Double.NEGATIVE_INFINITY : Typed.number("--bound", sides[0]),
                  sides[1].isBlank()
                      ? Double.POSITIVE_INFINITY
                      : Typed.number("--bound", sides[1]));
            });
    loss.map(FitRequest::loss).ifPresent(builder::loss);
  }

  private List<String> parameters() {
    return Stream.of(
            settings("--start", starts), settings("--bound", bounds), settings("--fix", fixed))
        .flatMap(some -> some.keySet().stream())
        .distinct()
        .toList();
  }

  private static Map<String, String> settings(String option, List<String> texts) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String item :
        texts.stream().flatMap(text -> NEXT_SETTING.splitAsStream(text.strip())).toList()) {
      String[] sides = item.split("=", -1);
      if (sides.length != 2 || !ModelText.isName(sides[0].strip())) {
        throw new IllegalArgumentException(
            option
                + " needs "
                + (option.equals("--bound") ? "NAME=LO:HI" : "NAME=VALUE")
                + ", but got '"
                + item
                + "'");
      }
      if (settings.put(sides[0].strip(), sides[1].replaceFirst("[,;\\s]+$", "")) != null) {
        throw new IllegalArgumentException(option + " names " + sides[0].strip() + " twice");
      }
    }
    return settings;
  }

  private static Loss loss(String text) {
    String[] parts = text.split("[:=]", 2);
    DoubleFunction<Loss> kind =
        switch (parts[0].strip().toLowerCase(Locale.ROOT).replaceAll("[-_]", "")) {
          case "huber" -> Loss::huber;
          case "softl1" -> Loss::softL1;
          case "cauchy" -> Loss::cauchy;
          default ->
              throw new IllegalArgumentException(
                  "--loss must be huber, soft-l1 or cauchy, but is '" + parts[0] + "'");
        };
    if (parts.length < 2) {
      throw new IllegalArgumentException(
          "--loss needs a scale, about the scatter of the good rows, as in " + parts[0] + ":0.1");
    }
    return kind.apply(Typed.number("--loss", parts[1]));
  }
}
