package io.optim.lab.internal.page;

import com.google.gson.JsonObject;
import io.optim.core.formula.FormulaException;
import io.optim.lab.internal.language.Wording;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A mistake in the input, with the field that has it, so that the page can show it there. */
final class Fault extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final Pattern OPTION = Pattern.compile("--([a-z][a-z-]*)");

  private final String field;
  private final String text;

  private Fault(String field, String text, IllegalArgumentException cause) {
    super(cause.getMessage(), cause);
    this.field = field;
    this.text = text;
  }

  /** Reads the text of a field, and lays any mistake there. */
  static <T> T in(String field, String text, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException e) {
      throw new Fault(field, text, e);
    }
  }

  /** Any other mistake is laid at the first option that it names. */
  static JsonObject describe(IllegalArgumentException mistake, Wording words) {
    String message = Objects.toString(mistake.getMessage(), "");
    JsonObject json = new JsonObject();
    Matcher option = OPTION.matcher(message);
    json.addProperty(
        "field",
        mistake instanceof Fault fault ? fault.field : option.find() ? option.group(1) : "");
    if (mistake instanceof Fault fault && fault.getCause() instanceof FormulaException typo) {
      json.addProperty("text", fault.text);
      json.addProperty("position", typo.position());
      message = message.lines().findFirst().orElse("");
    }
    json.addProperty("error", words.translateOrKeep(message));
    return json;
  }
}
