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
 * The settings that were given, as text. It records which of them have been read, so that one that
 * no method reads can be refused. Copies share that record. The seed always counts as read.
 */
public final class Settings {
  private final Map<Setting, String> given;
  private final Set<Setting> read;

  private Settings(Map<Setting, String> given, Set<Setting> read) {
    this.given = given;
    this.read = read;
  }

  /**
   * A setting as a front end offers it.
   *
   * @param names its option, and then any alias
   * @param label the placeholder for its value in the help
   * @param help what it does
   */
  public record Description(List<OptionName> names, String label, String help) {}

  /** Describes every setting. */
  public static List<Description> catalogue() {
    return Arrays.stream(Setting.values()).map(Setting::description).toList();
  }

  /** Collects the settings by asking a front end for the text of each option. */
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

  /** Returns a setting's text, and records that it was read. So do the accessors that parse it. */
  Optional<String> text(Setting setting) {
    read.add(setting);
    return peek(setting);
  }

  /** Returns a setting's text without recording that it was read. */
  Optional<String> peek(Setting setting) {
    return Optional.ofNullable(given.get(setting));
  }

  Optional<Double> number(Setting setting) {
    return text(setting).map(text -> ArgumentParser.number(setting.option(), text));
  }

  Optional<Long> whole(Setting setting) {
    return text(setting).map(text -> ArgumentParser.whole(setting.option(), text));
  }

  Optional<Integer> count(Setting setting) {
    return text(setting).map(text -> ArgumentParser.count(setting.option(), text));
  }

  Optional<double[][]> matrix(Setting setting) {
    return text(setting).map(text -> ArgumentParser.matrix(setting.option(), text));
  }

  /**
   * Returns the options that the methods built so far have asked for, whether or not they were
   * given.
   */
  public List<OptionName> read() {
    return read.stream().map(Setting::option).toList();
  }

  /** Refuses the first given setting that nothing has read. Call it after the methods are built. */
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
