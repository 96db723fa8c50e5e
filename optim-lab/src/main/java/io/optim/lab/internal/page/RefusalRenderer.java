package io.optim.lab.internal.page;

import com.google.gson.JsonObject;
import io.optim.core.formula.FormulaException;
import io.optim.core.internal.message.MessageRenderer;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.language.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Words a refusal for one tab of the page, and finds the field at which the page shows it. Where a
 * message names an option for which the tab has a field, that field's label takes its place.
 *
 * @param words the page's language
 * @param labels the English label of each field of the tab, by the name of its option
 */
record RefusalRenderer(Wording words, Map<String, String> labels) {
  /** Returns the refusal's text, its field and, for a syntax error, its position in that field. */
  JsonObject json(IllegalArgumentException refusal) {
    JsonObject json = new JsonObject();
    json.addProperty(
        "field", refusal instanceof FieldException fault ? fault.field() : firstOption(refusal));
    String text = text(refusal);
    if (refusal instanceof FieldException fault
        && fault.getCause() instanceof FormulaException syntax) {
      json.addProperty("text", fault.text());
      json.addProperty("position", syntax.position());
      // The further lines quote the formula and point at the error, which the page does itself.
      text = text.lines().findFirst().orElse("");
    }
    json.addProperty("error", text);
    return json;
  }

  /** Returns the refusal's text in the page's language. */
  String text(IllegalArgumentException refusal) {
    return renderer().render(refusal);
  }

  /** Returns a renderer that names the fields of the tab, for its warnings too. */
  MessageRenderer renderer() {
    return words.renderer().substituting(this::asField);
  }

  private Object asField(Object argument) {
    String label = argument instanceof OptionName option ? labels.get(option.name()) : null;
    return label == null ? argument : PageMessages.FIELD.with(words.say(label));
  }

  /**
   * Returns the name of the first option among a refusal's arguments, or an empty string. The order
   * is that of the English text, so that the field does not depend on the page's language.
   */
  private static String firstOption(IllegalArgumentException refusal) {
    List<String> names = new ArrayList<>();
    MessageRenderer.ENGLISH
        .substituting(
            argument -> {
              if (argument instanceof OptionName option) {
                names.add(option.name());
              }
              return argument;
            })
        .render(refusal);
    return names.isEmpty() ? "" : names.get(0);
  }
}
