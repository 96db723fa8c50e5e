package io.optim.lab.internal.page;

import static io.optim.core.internal.message.Message.literal;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.OptionName;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The fields of a request's JSON body. Each is either text as the user typed it, or numbers that
 * the page has computed.
 */
record Fields(JsonObject json) {
  /**
   * The limit on a typed field. It is more than anyone types, and a formula of this length is still
   * quick to draw.
   */
  private static final int MAX_CHARACTERS = 5000;

  static Fields of(String body) {
    try {
      if (JsonParser.parseString(body) instanceof JsonObject object) {
        return new Fields(object);
      }
    } catch (JsonParseException e) {
      throw new InvalidInputException(PageMessages.NOT_JSON, e);
    }
    throw new InvalidInputException(PageMessages.NOT_A_JSON_OBJECT);
  }

  /**
   * Returns a field's text, or nothing if it is missing or blank. A text that is too long is
   * refused.
   */
  Optional<String> text(String name) {
    Optional<String> text = longText(name);
    if (text.filter(typed -> typed.length() > MAX_CHARACTERS).isPresent()) {
      throw new InvalidInputException(
          PageMessages.FIELD_TOO_LONG.with(
              new OptionName(name.replaceFirst("^fit-", "")), MAX_CHARACTERS));
    }
    return text;
  }

  /** Returns a field's text without the limit on its length, for a table or a file. */
  Optional<String> longText(String name) {
    return Optional.ofNullable(json.get(name))
        .filter(JsonElement::isJsonPrimitive)
        .map(JsonElement::getAsString)
        .filter(typed -> !typed.isBlank());
  }

  /** Returns the lines of a field that are not blank. */
  List<String> lines(String name) {
    return text(name).stream().flatMap(String::lines).filter(line -> !line.isBlank()).toList();
  }

  /** Returns the numbers of a list or of a list of lists, in order. They must be finite. */
  double[] numbers(String name) {
    double[] numbers =
        Stream.ofNullable(json.get(name))
            .flatMap(Fields::items)
            .flatMap(Fields::items)
            .mapToDouble(
                item ->
                    item.isJsonPrimitive() && item.getAsJsonPrimitive().isNumber()
                        ? item.getAsDouble()
                        : Double.NaN)
            .toArray();
    return numbers.length == 0 ? numbers : Checks.finiteCopy(literal(name), numbers);
  }

  /** Returns the numbers of a field, which must have exactly this many. */
  double[] numbers(String name, int count) {
    double[] numbers = numbers(name);
    Checks.require(
        numbers.length == count,
        PageMessages.LENGTH_OF.with(name),
        literal(Integer.toString(count)),
        numbers.length);
    return numbers;
  }

  boolean has(String name) {
    return json.has(name) && !json.get(name).isJsonNull();
  }

  private static Stream<JsonElement> items(JsonElement element) {
    return element.isJsonArray() ? element.getAsJsonArray().asList().stream() : Stream.of(element);
  }
}
