package io.optim.lab.internal.request;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.lab.internal.OptionName;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The settings that were given. It notes which are read, so that one without effect can be refused.
 */
public final class Settings {
  private final Map<Setting, String> given;
  private final Set<Setting> read;

  private Settings(Map<Setting, String> given, Set<Setting> read) {
    this.given = given;
    this.read = read;
  }

  /** A setting for a front end to offer: its names, a word for its value, and what it does. */
  public record Description(List<OptionName> names, String label, String help) {}

  /** Every setting. */
  public static List<Description> catalogue() {
    return Arrays.stream(Setting.values()).map(Setting::description).toList();
  }

  /** The settings as they were typed, each looked up by its first name. */
  public static Settings of(Function<OptionName, Optional<String>> typed) {
    Map<Setting, String> given = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      typed.apply(setting.option()).ifPresent(value -> given.put(setting, value));
    }
    return new Settings(given, EnumSet.of(Setting.SEED));
  }

  Settings with(Setting setting, String value) {
    Map<Setting, String> more = new EnumMap<>(given);
    more.put(setting, value);
    return new Settings(more, read);
  }

  Settings without(Setting setting) {
    Map<Setting, String> fewer = new EnumMap<>(given);
    fewer.remove(setting);
    return new Settings(fewer, read);
  }

  Optional<String> text(Setting setting) {
    read.add(setting);
    return peek(setting);
  }

  /** Looks at a setting without counting that as a use of it. */
  Optional<String> peek(Setting setting) {
    return Optional.ofNullable(given.get(setting));
  }

  Optional<Double> number(Setting setting) {
    return text(setting).map(text -> Typed.number(setting.option(), text));
  }

  Optional<Long> whole(Setting setting) {
    return text(setting).map(text -> Typed.whole(setting.option(), text));
  }

  Optional<Integer> count(Setting setting) {
    return text(setting).map(text -> Typed.count(setting.option(), text));
  }

  Optional<double[][]> matrix(Setting setting) {
    return text(setting).map(text -> Typed.matrix(setting.option(), text));
  }

  /** The first names of those that the methods built so far have looked for, given or not. */
  public List<OptionName> read() {
    return read.stream().map(Setting::option).toList();
  }

  /** Call it after the methods are built. */
  void refuseUnread(Localizable methods) {
    given.keySet().stream()
        .filter(setting -> !read.contains(setting))
        .findFirst()
        .ifPresent(
            setting -> {
              throw new InvalidInputException(
                  RequestMessages.UNUSED_SETTING.with(setting.option(), methods));
            });
  }
}
