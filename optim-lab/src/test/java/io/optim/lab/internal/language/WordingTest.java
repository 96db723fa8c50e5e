package io.optim.lab.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.optim.core.Status;
import io.optim.lab.internal.request.Methods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WordingTest {
  private static final Wording RUSSIAN = Wording.of("ru");

  /** A text that the code hands to say, or that the page marks for it. */
  private static final Pattern SAID =
      Pattern.compile(
          "\\bsay\\(\\s*\"([^\"]+)\"\\s*[,)]|data-say\\s*>([^<]+)<|aria-label=\"([^\"]+)\"");

  @Test
  void everyTextOfTheReportAndThePageHasItsRussian() throws IOException {
    List<String> said = new ArrayList<>(Methods.names());
    Stream.of(Status.values()).map(Status::name).forEach(said::add);
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      for (Path file :
          files
              .filter(path -> path.toString().matches(".*(report|page).*\\.(java|js|html)"))
              .toList()) {
        SAID.matcher(Files.readString(file).replaceAll("\"\\s*\\+ \"", ""))
            .results()
            .map(
                found ->
                    Stream.of(1, 2, 3)
                        .map(found::group)
                        .filter(text -> text != null)
                        .findFirst()
                        .orElseThrow())
            .forEach(text -> said.add(text.strip().replaceAll("\\s+", " ")));
      }
    }
    assertThat(said).hasSizeGreaterThan(150).isSubsetOf(RUSSIAN.texts().keySet());
    RUSSIAN
        .texts()
        .forEach(
            (english, russian) ->
                assertThat(places(russian)).as(english).isEqualTo(places(english)));
  }

  private static List<String> places(String text) {
    return Pattern.compile("\\{\\d}")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .sorted()
        .toList();
  }

  @Test
  void whatTheLibrarySaysIsTranslatedWholeOrNotAtAll() {
    assertThat(RUSSIAN.translate("gradient norm 1e-8 < 0.001 or 'step size and x'"))
        .hasValue("норма градиента 1e-8 < 0.001 или 'step size and x'");
    assertThat(RUSSIAN.translate("at a minimum: something new")).isEmpty();
    assertThat(Wording.ENGLISH.translate("something new")).hasValue("something new");
  }

  @Test
  void fillersStayAsTheyAre() {
    assertThat(RUSSIAN.say("Group: {0}", "{1} $1 \\")).isEqualTo("Группа: {1} $1 \\");
    assertThat(RUSSIAN.restate("dfp from (1, 2)")).isEqualTo("ДФП из (1, 2)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wording.of("de"))
        .withMessageContaining("en or ru");
  }
}
