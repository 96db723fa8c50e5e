package io.optim.core.internal.message;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Turns messages into the text of one language. It is immutable and thread-safe. A pattern may hold
 * these placeholders, and all other characters stand for themselves:
 *
 * <ul>
 *   <li><code>{0}</code> is an argument. A double or a vector has ten significant digits, a list is
 *       joined by commas, and anything else is rendered as {@link Message#of} finds it.
 *   <li><code>{0,3}</code> is a double or a vector with three significant digits.
 *   <li><code>{0|step|steps}</code> is the form of a word that agrees with a count. Russian has
 *       three forms, for counts such as 1, 2 and 5.
 * </ul>
 *
 * <p>{@link java.text.MessageFormat} does not serve, since it has no Russian plurals, drops
 * apostrophes, and prints numbers by the locale.
 */
public final class MessageRenderer {
  /** Renders the language of the code, which needs no resource. */
  public static final MessageRenderer ENGLISH = of("en");

  /** Matches a placeholder. Its groups are the argument's index, the digits, and the word forms. */
  public static final Pattern PLACEHOLDER =
      Pattern.compile("\\{([0-9])(?:,([0-9]+)|\\|([^{}]*))?}");

  private final String language;
  private final Map<Class<?>, Properties> translations;
  private final UnaryOperator<Object> substitution;

  private MessageRenderer(
      String language, Map<Class<?>, Properties> translations, UnaryOperator<Object> substitution) {
    this.language = language;
    this.translations = translations;
    this.substitution = substitution;
  }

  /** Returns a renderer for a language's code. A key that is not translated is given in English. */
  public static MessageRenderer of(String language) {
    return new MessageRenderer(language, new ConcurrentHashMap<>(), UnaryOperator.identity());
  }

  /**
   * Returns a renderer that passes every argument, at any depth, through the function first. That
   * is how a front end names its own field in place of a command-line option.
   */
  public MessageRenderer substituting(UnaryOperator<Object> function) {
    return new MessageRenderer(
        language, translations, argument -> substitution.apply(function.apply(argument)));
  }

  /** Returns the text of a message, or of anything else that can be a message's argument. */
  public String render(Object source) {
    Object argument = substitution.apply(source);
    if (argument instanceof String text) {
      return text;
    }
    if (argument instanceof Double || argument instanceof double[]) {
      return number(argument, Numbers.DIGITS);
    }
    if (argument instanceof List<?> list) {
      List<?> items = list instanceof MessageList texts ? MessageList.messagesOf(texts) : list;
      return items.stream().map(this::render).collect(Collectors.joining(", "));
    }
    Message message = Message.of(argument);
    MessageKey key = message.key();
    return key == null
        ? message.arguments().stream().map(this::render).collect(Collectors.joining())
        : PLACEHOLDER
            .matcher(pattern(key))
            .replaceAll(place -> Matcher.quoteReplacement(fill(place, message.arguments())));
  }

  private String fill(MatchResult place, List<Object> arguments) {
    Object argument = arguments.get(Integer.parseInt(place.group(1)));
    if (place.group(2) != null) {
      return number(argument, Integer.parseInt(place.group(2)));
    }
    return place.group(3) == null
        ? render(argument)
        : wordForm(((Number) argument).longValue(), place.group(3).split("\\|", -1));
  }

  private String number(Object value, int digits) {
    return value instanceof double[] vector
        ? Numbers.format(vector, digits, this)
        : Numbers.format(((Number) value).doubleValue(), digits);
  }

  /** Chooses between two forms by the English rule, and among three by the Russian one. */
  private static String wordForm(long count, String[] forms) {
    if (forms.length == 2) {
      return forms[count == 1 ? 0 : 1];
    }
    long units = count % 100 / 10 == 1 ? 0 : count % 10;
    return forms[units == 1 ? 0 : units >= 2 && units <= 4 ? 1 : 2];
  }

  private String pattern(MessageKey key) {
    return language.equals("en")
        ? key.english()
        : translations
            .computeIfAbsent(key.getClass(), this::load)
            .getProperty(key.name(), key.english());
  }

  private Properties load(Class<?> keys) {
    Properties patterns = new Properties();
    try (InputStream in =
        keys.getResourceAsStream(keys.getSimpleName() + "_" + language + ".properties")) {
      if (in != null) {
        patterns.load(new InputStreamReader(in, StandardCharsets.UTF_8));
      }
      return patterns;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
