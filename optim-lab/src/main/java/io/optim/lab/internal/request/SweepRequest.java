package io.optim.lab.internal.request;

import io.optim.core.Problem;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.study.StudyMessages;
import io.optim.lab.study.Sweep;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A sweep as it was typed: NAME=VALUES, or just {@code start}.
 *
 * @param name a numeric setting, {@code dimension} or {@code start}
 * @param values the list of its values, which is empty for {@code start}
 */
public record SweepRequest(String name, String values) {
  /** The help text of the option that asks for a sweep. */
  public static final String HELP =
      "What to vary: NAME=V1,V2,... for any numeric option below (eps1, eps2, M, step, mu, omega,"
          + " population, pc, pm, ...) or dimension; or start, over several --from.";

  /** A start with more coordinates is labelled by its number, to keep the label short. */
  private static final int MAX_LABEL_COORDINATES = 4;

  /** The significant digits of each coordinate in the label of a start. */
  private static final int LABEL_DIGITS = 4;

  /**
   * Splits the text at its first equals sign. The name and the values are checked by {@link
   * #builder}.
   */
  public static SweepRequest parse(String text) {
    int equals = text.indexOf('=');
    return equals < 0
        ? new SweepRequest(text.strip(), "")
        : new SweepRequest(text.substring(0, equals).strip(), text.substring(equals + 1));
  }

  /**
   * Returns the settings with the varied one at its first value, unless it was given too. Building
   * the methods from them shows whether any method reads it.
   */
  private Settings withFirstValue(Settings given) {
    return Setting.named(name)
        .filter(setting -> given.peek(setting).isEmpty())
        .map(setting -> given.with(setting, Numbers.exact(numbers()[0])))
        .orElse(given);
  }

  /**
   * Checks the input, and returns the sweep, ready to run.
   *
   * @param seeds the number of runs of a random method at each value, whose seeds count up from the
   *     request's
   */
  public Sweep.Builder builder(SolveRequest request, int seeds) {
    Settings given = request.settings();
    Optional<Setting> setting = Setting.named(name);
    setting.ifPresent(request::willVary);
    List<Problem> problems = request.problems(request.function().all().get(0));
    Sweep.Builder sweep;
    if (setting.isPresent()) {
      sweep = fromEachStart(problems, value -> problems);
    } else if (name.equals("dimension")) {
      request
          .function()
          .inDimension(ArgumentParser.count(OptionName.VARY, Numbers.exact(numbers()[0])));
      sweep =
          fromEachStart(
              problems,
              n ->
                  request.problemsInDimension(
                      ArgumentParser.count(OptionName.VARY, Numbers.exact(n))));
    } else if (name.equals("start") && values.isEmpty()) {
      sweep =
          Sweep.builder(
                  "start number",
                  IntStream.rangeClosed(1, problems.size()).asDoubleStream().toArray())
              .problem(k -> problems.get((int) k - 1));
    } else {
      throw new InvalidInputException(
          RequestMessages.UNKNOWN_CHOICE.with(
              OptionName.VARY, name, RequestMessages.SWEEP_CHOICES.with(OptionName.FROM)));
    }
    request.optimizers(withFirstValue(given));
    long firstSeed = given.whole(Setting.SEED).orElseThrow();
    for (String method : request.methods()) {
      sweep.method(
          method,
          (value, seed) -> {
            Settings seeded = given.with(Setting.SEED, Long.toString(firstSeed + seed - 1));
            return request.optimizer(
                method,
                setting.map(varied -> seeded.with(varied, Numbers.exact(value))).orElse(seeded));
          });
    }
    return sweep.seeds(seeds);
  }

  /**
   * Returns a sweep with a problem for each start. The starts are labelled by their coordinates if
   * those are few and tell them apart, and otherwise by their numbers.
   */
  private Sweep.Builder fromEachStart(List<Problem> starts, DoubleFunction<List<Problem>> atValue) {
    Sweep.Builder sweep = Sweep.builder(name, numbers());
    List<String> shown =
        starts.stream()
            .map(problem -> problem.start().map(x -> Numbers.format(x, LABEL_DIGITS)).orElse(""))
            .toList();
    boolean distinguishable =
        shown.stream().distinct().count() == shown.size()
            && starts.get(0).start().map(x -> x.length).orElse(0) <= MAX_LABEL_COORDINATES;
    for (int k = 0; k < starts.size(); k++) {
      int start = k;
      Message label =
          distinguishable
              ? StudyMessages.FROM_POINT.with(shown.get(k))
              : StudyMessages.FROM_NUMBERED_START.with(k + 1);
      Internals.of(sweep)
          .add(
              starts.size() == 1 ? Message.EMPTY : label, value -> atValue.apply(value).get(start));
    }
    return sweep;
  }

  private double[] numbers() {
    if (values.isBlank()) {
      throw new InvalidInputException(
          RequestMessages.SWEEP_NEEDS_VALUES.with(OptionName.VARY, name));
    }
    return ArgumentParser.list(OptionName.VARY, values);
  }
}
