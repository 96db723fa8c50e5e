package io.optim.lab.internal.language;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageRenderer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The wording of one language. It is immutable, and has two sources:
 *
 * <ul>
 *   <li>{@link #say} looks up a fixed text of a report or of the page by its English, among the
 *       "texts" of a resource such as {@code ru.json}. The page's scripts use the same texts.
 *   <li>{@link #render} renders a {@link Message} of the library by its key.
 * </ul>
 */
public final class Wording {
  /** English, in which the code is written, and which therefore needs no resource. */
  public static final Wording ENGLISH = new Wording("en", Map.of());

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([0-9])}");

  private final String language;
  private final Map<String, String> texts;
  private final MessageRenderer renderer;

  /** Holds the Russian wording, so that its resource is read only when it is first needed. */
  private static final class Russian {
    static final Wording WORDING = load("ru");
  }

  /** A message argument that is looked up among the fixed texts when it is rendered. */
  private record FixedText(String english) {
    @Override
    public String toString() {
      return english;
    }
  }

  private Wording(String language, Map<String, String> texts) {
    this.language = language;
    this.texts = Map.copyOf(texts);
    renderer =
        MessageRenderer.of(language)
            .substituting(
                argument -> argument instanceof FixedText text ? say(text.english()) : argument);
  }

  /** Returns the wording of the language whose code is {@code en} or {@code ru}. */
  public static Wording of(String language) {
    return switch (language.strip().toLowerCase(Locale.ROOT)) {
      case "en" -> ENGLISH;
      case "ru" -> Russian.WORDING;
      default -> throw new InvalidInputException(LanguageMessages.UNKNOWN_LANGUAGE.with(language));
    };
  }

  private static Wording load(String language) {
    try (InputStream in =
        Objects.requireNonNull(Wording.class.getResourceAsStream(language + ".json"))) {
      Map<String, Map<String, String>> resource =
          new Gson()
              .fromJson(
                  new String(in.readAllBytes(), StandardCharsets.UTF_8),
                  new TypeToken<Map<String, Map<String, String>>>() {});
      return new Wording(language, Objects.requireNonNull(resource.get("texts")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns a message that {@link #render} looks up among the fixed texts. It serves for names that
   * arrive as strings, such as that of a method: "dfp" is translated, and a user's own name is not.
   */
  public static Message text(String english) {
    return Message.concat(new FixedText(english));
  }

  /** Returns the code of the language. */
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

  /** Returns the translation of every fixed text, keyed by its English. */
  public Map<String, String> texts() {
    return texts;
  }

  /**
   * Returns a fixed text in this language, with the arguments in place of {0}, {1} and so on. The
   * arguments are not translated, and a text that has no translation stays in English.
   */
  public String say(String english, Object... arguments) {
    String pattern = texts.getOrDefault(english, english);
    return arguments.length == 0
        ? pattern
        : PLACEHOLDER
            .matcher(pattern)
            .replaceAll(
                place ->
                    Matcher.quoteReplacement(
                        arguments[Integer.parseInt(place.group(1))].toString()));
  }
}
