package io.optim.lab.cli;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The settings that were given. It notes which are read, so that one without effect can be refused.
 */
final class Settings {
  private final Map<Setting, String> given;
  private final Set<Setting> read;

  private Settings(Map<Setting, String> given, Set<Setting> read) {
    this.given = given;
    this.read = read;
  }

  static Settings of(CommandSpec command) {
    Map<Setting, String> given = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      Optional.ofNullable(command.findOption(setting.option()).<String>getValue())
          .ifPresent(value -> given.put(setting, value));
    }
    return new Settings(given, EnumSet.of(Setting.SEED));
  }

  Settings with(Setting setting, String value) {
    Map<Setting, String> more = new EnumMap<>(given);
    more.put(setting, value);
    return new Settings(more, read);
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

  /** Call it after the methods are built. */
  void refuseUnread(List<String> methods) {
    given.keySet().stream()
        .filter(setting -> !read.contains(setting))
        .findFirst()
        .ifPresent(
            setting -> {
              throw new IllegalArgumentException(
                  setting.option()
                      + " has no effect on "
                      + String.join(" or ", methods)
                      + " with these settings");
            });
  }

  static IllegalArgumentException unknown(Setting setting, String value) {
    return new IllegalArgumentException(
        setting.option()
            + " cannot be '"
            + value
            + "'; it takes "
            + setting.spec().description()[0].replaceAll("( \\(default.*)?\\.$", ""));
  }
}
