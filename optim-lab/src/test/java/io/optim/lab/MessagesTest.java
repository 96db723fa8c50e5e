package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.message.MessageRenderer;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds every {@link MessageKey} to its Russian translation. It reads the sources and not the
 * classes, so that it also covers optim-spark, which this module does not depend on.
 */
class MessagesTest {
  private static final Pattern CONSTANT =
      Pattern.compile("(?m)^  ([A-Z][A-Z0-9_]*)\\(\\s*((?:\"(?:\\\\.|[^\"\\\\])*+\"[\\s+]*)+)\\)");

  static List<Path> sources() throws IOException {
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      return modules
          .filter(module -> module.getFileName().toString().startsWith("optim-"))
          .flatMap(module -> walk(module.resolve("src/main/java")))
          .filter(file -> file.toString().endsWith(".java"))
          .toList();
    }
  }

  static Stream<Path> catalogues() throws IOException {
    return sources().stream().filter(file -> read(file).contains("implements MessageKey"));
  }

  @ParameterizedTest
  @MethodSource("catalogues")
  void everyKeyIsTranslatedWithTheSameArguments(Path catalogue) throws IOException {
    Map<String, String> english = english(catalogue);
    Properties russian = russian(catalogue);
    assertThat(catalogue.toString()).endsWith("Messages.java");
    assertThat(russian.stringPropertyNames())
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(english.keySet());
    english.forEach(
        (key, pattern) -> {
          String translation = russian.getProperty(key);
          assertThat(translation).as(key).containsPattern("\\p{IsCyrillic}");
          assertThat(arguments(translation)).as(key).isEqualTo(arguments(pattern));
          assertThat(wordFormCounts(pattern)).as(key).isSubsetOf(2);
          assertThat(wordFormCounts(translation)).as(key).isSubsetOf(3);
        });
  }

  private static Map<String, String> english(Path catalogue) {
    Map<String, String> patterns = new LinkedHashMap<>();
    CONSTANT
        .matcher(read(catalogue))
        .results()
        .forEach(key -> patterns.put(key.group(1), key.group(2).replaceAll("\"\\s*\\+\\s*\"", "")));
    return patterns;
  }

  private static Properties russian(Path catalogue) throws IOException {
    String resource =
        catalogue
            .toString()
            .replaceFirst("main(.)java", "main$1resources")
            .replace(".java", "_ru.properties");
    Properties patterns = new Properties();
    try (Reader in = Files.newBufferedReader(Path.of(resource))) {
      patterns.load(in);
    }
    return patterns;
  }

  /** Returns each argument that a pattern prints, with its digits, in order of the index. */
  private static List<String> arguments(String pattern) {
    return placeholders(pattern)
        .filter(place -> place.group(3) == null)
        .map(MatchResult::group)
        .distinct()
        .sorted()
        .toList();
  }

  private static List<Integer> wordFormCounts(String pattern) {
    return placeholders(pattern)
        .filter(place -> place.group(3) != null)
        .map(place -> place.group(3).split("\\|", -1).length)
        .toList();
  }

  private static Stream<MatchResult> placeholders(String pattern) {
    return MessageRenderer.PLACEHOLDER.matcher(pattern).results();
  }

  private static Stream<Path> walk(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.toList().stream();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
