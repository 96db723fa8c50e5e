package io.optim.lab.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.lab.internal.language.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class FieldLabelsTest {
  /** Returns the label of each field by its id, as the page's own files give them. */
  private static Map<String, String> labelsOnThePage() throws IOException {
    Map<String, String> labels = new HashMap<>();
    String html = resource("index.html");
    Pattern.compile("data-say>([^<]+)</span\\s*>\\s*<\\w+\\s+id=\"([a-z-]+)\"")
        .matcher(html)
        .results()
        .forEach(field -> labels.put(field.group(2), field.group(1)));
    Pattern.compile("id=\"([a-z]+)\"[^>]*(?:aria-label=\"|/><span data-say\\s*>)([^\"<]+)")
        .matcher(html)
        .results()
        .forEach(field -> labels.put(field.group(1), field.group(2)));
    Pattern.compile("(?m)^  \"?([a-z-]+)\"?: \\[\"([^\"]+)\"")
        .matcher(resource("form.js"))
        .results()
        .forEach(field -> labels.put(field.group(1), field.group(2)));
    return labels;
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Workbench.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void everyLabelIsThePagesOwn() throws IOException {
    Map<String, String> page = labelsOnThePage();
    assertThat(page).containsAllEntriesOf(FieldLabels.MINIMIZE);
    FieldLabels.FIT.forEach(
        (name, label) ->
            assertThat(page).containsEntry(name.equals("model") ? name : "fit-" + name, label));
  }

  @Test
  void everySettingHasALabelAndEveryLabelItsRussian() {
    assertThat(FieldLabels.MINIMIZE.keySet()).containsAll(Form.SETTINGS);
    assertThat(Wording.of("ru").texts().keySet())
        .containsAll(FieldLabels.MINIMIZE.values())
        .containsAll(FieldLabels.FIT.values());
  }
}
