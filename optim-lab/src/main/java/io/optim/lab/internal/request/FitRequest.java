package io.optim.lab.internal.request;

import io.optim.core.formula.internal.ModelText;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageList;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.table.ColumnSelection;
import io.optim.lab.internal.table.TableLayout;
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
 * The settings of a fit as they were typed, on the command line or on the page.
 *
 * @param model the formula
 * @param xs the columns of the model's arguments, each a name, a position, or NAME=COLUMN
 * @param y the column of the observed values
 * @param sigma the column of their sigmas
 * @param relative whether the sigmas are only weights
 * @param starts starting values, each text like a=1,b=2
 * @param bounds bounds, each text like a=0:1,b=0:
 * @param fixed fixed values, each text like a=1
 * @param loss a robust loss with its scale, like huber:0.1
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
  private static final OptionName SIGMA = new OptionName("sigma");
  private static final OptionName RELATIVE = new OptionName("relative");
  private static final OptionName START = new OptionName("start");
  private static final OptionName BOUND = new OptionName("bound");
  private static final OptionName FIX = new OptionName("fix");
  private static final OptionName LOSS = new OptionName("loss");

  /**
   * Matches the gap between two settings. A comma, semicolon or blank separates them only if a name
   * and = follow, so that 0,5 remains a number.
   */
  private static final Pattern NEXT_SETTING =
      Pattern.compile("[,;\\s]\\s*(?=\\p{L}[\\p{L}0-9₀-₉_]*\\s*=)");

  private static final String INDENT = "  ";

  /** Matches the names of columns that probably hold sigmas. */
  private static final Pattern SIGMA_LIKE =
      Pattern.compile("(?i)sigma.*|σ.*|err.*|.*_?err(or)?|[dsΔ]y|sd|std.*|uncertainty");

  /**
   * A fit that is ready to be solved.
   *
   * @param builder the builder, with the model, the data and the settings
   * @param data the columns of the arguments, then the observed values, then any sigmas
   * @param arguments the names of the arguments
   * @param reading a {@link MessageList} of lines that say how the model and the table were read
   * @param warnings a {@link MessageList} of warnings about the table
   */
  public record Prepared(
      FitBuilder builder,
      ColumnSelection data,
      List<String> arguments,
      List<String> reading,
      List<String> warnings) {}

  /** Refuses settings that are wrong for any table, so that the table need not be read first. */
  public void check() {
    Models.read(model, List.of("x"), parameters());
    loss.ifPresent(FitRequest::loss);
    if (relative && sigma.isEmpty()) {
      throw new InvalidInputException(FitRequestMessages.NEEDS_OPTION.with(RELATIVE, SIGMA));
    }
    Set<String> held = settings(FIX, fixed).keySet();
    settings(BOUND, bounds).keySet().stream()
        .filter(held::contains)
        .findFirst()
        .ifPresent(
            name -> {
              throw new InvalidInputException(
                  FitRequestMessages.FIXED_AND_BOUNDED.with(name, FIX, BOUND));
            });
  }

  /** Prepares the fit to a table, which the description calls by the given name. */
  public Prepared on(TableLayout table, Localizable source) {
    OptionalInt sigmas =
        sigma.map(name -> OptionalInt.of(table.column(name))).orElse(OptionalInt.empty());
    // A text is not split at commas if it names a column, as "U, mV" may.
    List<String> asked =
        xs.stream()
            .flatMap(
                text ->
                    table.named(text).isPresent()
                            || table.named(text.replaceFirst("^[^=]*=", "")).isPresent()
                        ? Stream.of(text)
                        : Pattern.compile(",").splitAsStream(text))
            .toList();
    ColumnBinding binding = ColumnBinding.of(model, parameters(), table, asked, y, sigmas);
    List<String> arguments = List.copyOf(binding.variables().keySet());
    int[] columns =
        Stream.of(
                binding.variables().values().stream().mapToInt(k -> k),
                IntStream.of(binding.observed()),
                sigmas.stream())
            .flatMapToInt(some -> some)
            .toArray();
    ColumnSelection data = new ColumnSelection(table, columns);
    FitBuilder builder = Fit.model(model).observed(data.column(arguments.size()));
    for (int k = 0; k < arguments.size(); k++) {
      builder.column(arguments.get(k), data.column(k));
    }
    if (sigmas.isPresent()) {
      addSigmas(builder, data, columns.length - 1);
    }
    List<Message> reading = describe(data, source, arguments);
    if (sigmas.isEmpty()) {
      unusedSigmas(table, columns).ifPresent(note -> reading.add(Message.concat(INDENT, note)));
    }
    configure(builder);
    return new Prepared(builder, data, arguments, new MessageList(reading), data.warnings());
  }

  /** Returns lines that say how the model and the table were read, and which column is which. */
  private List<Message> describe(ColumnSelection data, Localizable source, List<String> arguments) {
    List<Message> lines = new ArrayList<>();
    lines.add(FitRequestMessages.FITTING.with(Models.read(model, arguments, parameters())));
    for (Message line : MessageList.messagesOf(data.reading())) {
      lines.add(lines.size() == 1 ? labelled(source, line) : Message.concat(INDENT, line));
    }
    int n = arguments.size();
    for (int k = 0; k < n; k++) {
      lines.add(labelled(Message.literal(arguments.get(k)), data.describe(k)));
    }
    lines.add(labelled(FitRequestMessages.OBSERVED, data.describe(n)));
    if (sigma.isPresent()) {
      lines.add(
          labelled(
              relative ? FitRequestMessages.RELATIVE_SIGMA : FitRequestMessages.SIGMA,
              data.describe(n + 1)));
    }
    return lines;
  }

  private static Message labelled(Localizable label, Message text) {
    return Message.concat(INDENT, label, ": ", text);
  }

  /** Returns a hint about the first unused column whose name suggests that it holds sigmas. */
  private static Optional<Message> unusedSigmas(TableLayout table, int[] used) {
    return Arrays.stream(table.columns())
        .filter(
            k ->
                SIGMA_LIKE.matcher(table.name(k)).matches()
                    && Arrays.stream(used).noneMatch(c -> c == k))
        .mapToObj(k -> FitRequestMessages.SIGMA_NOT_USED.with(table.describe(k), SIGMA, k + 1))
        .findFirst();
  }

  private void addSigmas(FitBuilder builder, ColumnSelection data, int k) {
    double[] sigmas = data.column(k);
    IntStream.range(0, sigmas.length)
        .filter(i -> sigmas[i] <= 0)
        .findFirst()
        .ifPresent(
            i -> {
              throw new InvalidInputException(
                  FitRequestMessages.SIGMA_NOT_POSITIVE.with(data.lines()[i], sigmas[i]));
            });
    if (relative) {
      builder.relativeSigmas(sigmas);
    } else {
      builder.sigmas(sigmas);
    }
  }

  private void configure(FitBuilder builder) {
    settings(START, starts)
        .forEach((name, text) -> builder.start(name, ArgumentParser.number(START, text)));
    settings(FIX, fixed)
        .forEach((name, text) -> builder.fix(name, ArgumentParser.number(FIX, text)));
    settings(BOUND, bounds)
        .forEach(
            (name, text) -> {
              String[] sides = text.split(":", -1);
              if (sides.length != 2) {
                throw new InvalidInputException(
                    FitRequestMessages.BOUND_WITHOUT_COLON.with(BOUND, name, text));
              }
              builder.bound(
                  name,
                  sides[0].isBlank()
                      ? Double.NEGATIVE_INFINITY
                      : ArgumentParser.number(BOUND, sides[0]),
                  sides[1].isBlank()
                      ? Double.POSITIVE_INFINITY
                      : ArgumentParser.number(BOUND, sides[1]));
            });
    loss.map(FitRequest::loss).ifPresent(builder::loss);
  }

  private List<String> parameters() {
    return Stream.of(settings(START, starts), settings(BOUND, bounds), settings(FIX, fixed))
        .flatMap(some -> some.keySet().stream())
        .distinct()
        .toList();
  }

  /** Splits texts such as a=1,b=2 into names and values, and refuses a name that occurs twice. */
  private static Map<String, String> settings(OptionName option, List<String> texts) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (String item :
        texts.stream().flatMap(text -> NEXT_SETTING.splitAsStream(text.strip())).toList()) {
      String[] sides = item.split("=", -1);
      if (sides.length != 2 || !ModelText.isName(sides[0].strip())) {
        throw new InvalidInputException(
            (option.equals(BOUND)
                    ? FitRequestMessages.BOUND_WITHOUT_NAME
                    : FitRequestMessages.VALUE_WITHOUT_NAME)
                .with(option, item));
      }
      if (settings.put(sides[0].strip(), sides[1].replaceFirst("[,;\\s]+$", "")) != null) {
        throw new InvalidInputException(
            FitRequestMessages.NAMED_TWICE.with(option, sides[0].strip()));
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
              throw new InvalidInputException(FitRequestMessages.UNKNOWN_LOSS.with(LOSS, parts[0]));
        };
    if (parts.length < 2) {
      throw new InvalidInputException(FitRequestMessages.LOSS_WITHOUT_SCALE.with(LOSS, parts[0]));
    }
    return kind.apply(ArgumentParser.number(LOSS, parts[1]));
  }
}
