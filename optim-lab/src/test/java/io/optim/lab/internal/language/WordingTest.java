package io.optim.lab.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.formula.Formula;
import io.optim.core.internal.message.Message;
import io.optim.core.stationary.StationaryPoint;
import io.optim.lab.internal.request.Methods;
import io.optim.lab.internal.study.StudyMessages;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WordingTest {
  private static final Wording RUSSIAN = Wording.of("ru");

  /** Matches a text that the code passes to {@code say}, or that the page marks for translation. */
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

  /**
   * A text is in use if it is the name of a status or of a kind of point, or stands in the sources
   * as a whole string literal or HTML element. Message catalogues do not count, since they have
   * translations of their own. A short word that is a literal for another purpose escapes this
   * test.
   */
  @Test
  void everyRussianTextIsInUse() throws IOException {
    StringBuilder sources = new StringBuilder();
    Stream.of(Status.values()).forEach(status -> sources.append('"' + status.name() + '"'));
    Stream.of(StationaryPoint.Kind.values())
        .forEach(kind -> sources.append('"' + kind.name().toLowerCase(Locale.ROOT) + '"'));
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      for (Path file :
          files
              .filter(path -> path.toString().matches(".*(?<!Messages)\\.(java|js|html)"))
              .toList()) {
        sources.append(Files.readString(file));
      }
    }
    String literals =
        sources
            .toString()
            .replaceAll("\\s+", " ")
            .replaceAll("\" ?\\+ \"", "")
            .replaceAll("> ?| ?<", "\"");

    assertThat(RUSSIAN.texts().keySet())
        .filteredOn(english -> !literals.contains('"' + english + '"'))
        .isEmpty();
  }

  @Test
  void whatTheLibrarySaysIsTranslatedAndWhatTheUserSaysIsNot() {
    Result result =
        Descent.builder()
            .stopWhen(Stop.gradientNorm(0.001))
            .build()
            .solve(Problem.minimize(Formula.parse("x^2")).from(0));
    Verdict own = Verdict.of(Status.STOPPED, () -> "at a minimum: something new");

    assertThat(RUSSIAN.render(result)).isEqualTo("норма градиента 0 < 0.001");
    assertThat(RUSSIAN.render(own)).isEqualTo("at a minimum: something new");
    assertThat(RUSSIAN.render(Wording.text("step size and x"))).isEqualTo("step size and x");
    assertThat(Wording.ENGLISH.render(Wording.text("dfp"))).isEqualTo("dfp");
  }

  @Test
  void fillersStayAsTheyAre() {
    assertThat(RUSSIAN.say("Group: {0}", "{1} $1 \\")).isEqualTo("Группа: {1} $1 \\");
    assertThat(
            RUSSIAN.render(
                Message.concat(Wording.text("dfp"), " ", StudyMessages.FROM_POINT.with("(1, 2)"))))
        .isEqualTo("ДФП из (1, 2)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wording.of("de"))
        .withMessageContaining("en or ru");
  }
}
