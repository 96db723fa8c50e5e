package io.optim.lab.internal.language;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import io.optim.core.internal.message.MessageRenderer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The words of one language, from its resource file. English is the key, and {0}, {1} and so on
 * stand for what is filled in. "texts" are those of reports and the page, "labels" those of
 * pictures that have names in them, and "phrases" the pieces of what the library says: reasons,
 * notes and settings.
 */
public final class Wording {
  /** The language of the code. */
  public static final Wording ENGLISH = new Wording("en", Map.of());

  private static final Map<String, Wording> LOADED = new ConcurrentHashMap<>();
  private static final Pattern PLACE = Pattern.compile("\\{([0-9])}");

  /** What fills a place in a phrase: quoted text, a point, an interval, or a word. */
  private static final String FILLER = "('[^']*'|\\([^()]*\\)|\\[[^\\[\\]]*]|[^\\s,;:()]+)";

  private static final Pattern QUOTED = Pattern.compile("(?<![A-Za-z])'[^']*'");
  private static final Pattern ENGLISH_WORD = Pattern.compile("\\b[A-Za-z][a-z]+\\b");

  private final String language;
  private final MessageRenderer renderer;
  private final Map<String, String> texts;
  private final List<Rule> labels;
  private final List<Rule> phrases;

  private record Rule(Pattern english, String own) {}

  private Wording(String language, Map<String, Map<String, String>> parts) {
    this.language = language;
    renderer = MessageRenderer.of(language);
    texts = Map.copyOf(parts.getOrDefault("texts", Map.of()));
    labels = rules(parts.getOrDefault("labels", Map.of()), "(.*)");
    phrases = rules(parts.getOrDefault("phrases", Map.of()), FILLER);
  }

  /** The longest come first, so that no part of one is taken for another. */
  private static List<Rule> rules(Map<String, String> entries, String filler) {
    return entries.keySet().stream()
        .sorted(Comparator.comparingInt(String::length).reversed())
        .map(
            english ->
                new Rule(
                    Pattern.compile(
                        Arrays.stream(PLACE.split(english, -1))
                            .map(Pattern::quote)
                            .collect(Collectors.joining(filler, "(?<![A-Za-z])", "(?![A-Za-z])"))),
                    Objects.requireNonNull(entries.get(english))))
        .toList();
  }

  /** By its code: en or ru. */
  public static Wording of(String language) {
    return switch (language.strip().toLowerCase(Locale.ROOT)) {
      case "en" -> ENGLISH;
      case "ru" -> LOADED.computeIfAbsent("ru", Wording::load);
      default ->
          throw new IllegalArgumentException(
              "the language must be en or ru, but is '" + language + "'");
    };
  }

  private static Wording load(String language) {
    try (InputStream in =
        Objects.requireNonNull(Wording.class.getResourceAsStream(language + ".json"))) {
      Map<String, Map<String, String>> parts =
          new Gson()
              .fromJson(
                  new String(in.readAllBytes(), StandardCharsets.UTF_8),
                  new TypeToken<Map<String, Map<String, String>>>() {});
      return new Wording(language, parts);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Its code. */
  public String language() {
    return language;
  }

  /** Returns the renderer of the library's messages in this language. */
  public MessageRenderer renderer() {
    return renderer;
  }

  /** Returns the text, in this language, of a message, a result's reason or an exception. */
  public String render(Object source) {
    return renderer.render(source);
  }

  /** Every text, by its English. */
  public Map<String, String> texts() {
    return texts;
  }

  /** A text with its places filled. One that the language lacks stays as it is. */
  public String say(String english, Object... fillers) {
    String own = texts.getOrDefault(english, english);
    return fillers.length == 0 ? own : fill(own, k -> fillers[k].toString());
  }

  /** The same for a label whose places are filled already. */
  public String restate(String english) {
    for (Rule rule : labels) {
      Matcher found = rule.english().matcher(english);
      if (found.matches()) {
        return fill(rule.own(), k -> k == 0 ? restate(found.group(1)) : found.group(k + 1));
      }
    }
    return say(english);
  }

  /** What the library has said, if every word of it can be put into this language. */
  public Optional<String> translate(String english) {
    return phrases.isEmpty() ? Optional.of(english) : translate(english, 0);
  }

  /** Takes the longest phrase that occurs, and then what lies on each side of it. */
  private Optional<String> translate(String english, int firstRule) {
    for (int r = firstRule; r < phrases.size() && !english.isBlank(); r++) {
      Matcher found = phrases.get(r).english().matcher(english);
      if (found.find() && !isInQuotes(english, found.start())) {
        String own = fill(phrases.get(r).own(), k -> found.group(k + 1));
        Optional<String> after = translate(english.substring(found.end()), r);
        return translate(english.substring(0, found.start()), r + 1)
            .flatMap(before -> after.map(rest -> before + own + rest));
      }
    }
    return Optional.of(english)
        .filter(rest -> !ENGLISH_WORD.matcher(QUOTED.matcher(rest).replaceAll("")).find());
  }

  /** Quoted text is the user's. */
  private static boolean isInQuotes(String text, int index) {
    return QUOTED
        .matcher(text)
        .results()
        .anyMatch(quoted -> quoted.start() < index && index < quoted.end());
  }

  /** The same, or else the English. */
  public String translateOrKeep(String english) {
    return translate(english).orElse(english);
  }

  private static String fill(String template, IntFunction<String> filler) {
    return PLACE
        .matcher(template)
        .replaceAll(
            place -> Matcher.quoteReplacement(filler.apply(Integer.parseInt(place.group(1)))));
  }
}
