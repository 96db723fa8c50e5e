package io.optim.core.internal.message;

import static io.optim.core.internal.message.Message.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.optim.core.Bounds;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.formula.Formula;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageRendererTest {
  private static final MessageRenderer RUSSIAN = MessageRenderer.of("ru");

  private record Key(String english) implements MessageKey {
    @Override
    public String name() {
      return "UNTRANSLATED";
    }
  }

  @Test
  void numbersHaveTenDigitsUnlessThePatternSaysOtherwise() {
    assertThat(
            new Key("{0} {0,3} {1,2} {2} {3}")
                .with(Math.PI, new double[] {Math.E, 1e-9}, 12_345_678_901L, Double.NaN))
        .hasToString("3.141592654 3.14 (2.7, 1e-9) 12345678901 NaN");
  }

  @Test
  void theUsersTextIsNeverReadAsAPattern() {
    String text = "{1} $1 \\ '{0,3}'";
    assertThat(new Key("it's x_{i}: {0}").with(text)).hasToString("it's x_{i}: " + text);
    assertThat(RUSSIAN.render(literal(text))).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "0, steps, шагов",
    "1, step, шаг",
    "2, steps, шага",
    "4, steps, шага",
    "5, steps, шагов",
    "11, steps, шагов",
    "14, steps, шагов",
    "21, steps, шаг",
    "102, steps, шага",
    "111, steps, шагов"
  })
  void wordsAgreeWithTheirCounts(long count, String english, String russian) {
    assertThat(new Key("{0|step|steps}").with(count)).hasToString(english);
    assertThat(new Key("{0|шаг|шага|шагов}").with(count)).hasToString(russian);
  }

  @Test
  void nestedMessagesAndListsAreRenderedInTheSameLanguage() {
    Bounds box = Bounds.cube(1, 0, 2);
    Message message =
        Message.join(
            "; ", List.of(box, List.of(box, "a"), new MessageList(List.of(Message.of(box)))));
    assertThat(message).hasToString("from (0) to (2); from (0) to (2), a; from (0) to (2)");
    assertThat(RUSSIAN.render(message)).isEqualTo("от (0) до (2); от (0) до (2), a; от (0) до (2)");
  }

  @Test
  void aFrontEndCanReplaceAnArgumentAtAnyDepth() {
    Object option = new StringBuilder("--box");
    Message message = new Key("give {0}").with(Message.concat("[", option, "]"));
    assertThat(
            RUSSIAN
                .substituting(argument -> argument == option ? "Bounds" : argument)
                .render(message))
        .isEqualTo("give [Bounds]");
    assertThat(
            RUSSIAN
                .substituting(argument -> argument.equals("Bounds") ? "Границы" : argument)
                .substituting(argument -> argument == option ? "Bounds" : argument)
                .render(message))
        .isEqualTo("give [Границы]");
    assertThat(message).hasToString("give [--box]");
  }

  @Test
  void aUsersReasonIsWordedOnlyWhenItIsRead() {
    int[] asked = {0};
    Verdict verdict = Verdict.of(Status.STOPPED, () -> "mine " + ++asked[0]);
    assertThat(asked[0]).isZero();
    assertThat(RUSSIAN.render(verdict)).isEqualTo("mine 1");
  }

  @Test
  void aRefusalKeepsItsKeyAndItsEnglishSurvivesSerialization() throws Exception {
    Throwable refusal =
        assertThatIllegalArgumentException().isThrownBy(() -> Bounds.cube(0, 0, 1)).actual();
    assertThat(RUSSIAN.render(refusal)).isEqualTo("dimension: ожидается не меньше 1, а задано 0");
    assertThat(refusal)
        .hasToString("java.lang.IllegalArgumentException: dimension must be at least 1, but is 0");
    Object copy = serialized(refusal);
    assertThat(RUSSIAN.render(copy)).isEqualTo("dimension must be at least 1, but is 0");
    assertThat(RUSSIAN.render(new ArithmeticException()))
        .isEqualTo("java.lang.ArithmeticException");
  }

  @Test
  void warningsAreAnOrdinarySerializableList() throws Exception {
    List<String> warnings = Formula.parse("x + x2").warnings();
    assertThat(warnings).isNotEmpty().isEqualTo(serialized(warnings));
  }

  @Test
  void aSyntaxErrorKeepsItsKeyAndHasNoInternalCause() {
    Throwable refusal =
        assertThatIllegalArgumentException()
            .isThrownBy(() -> Formula.parse("(x"))
            .withNoCause()
            .actual();
    assertThat(RUSSIAN.render(refusal)).contains("не закрыта");
  }

  private static Object serialized(Object value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
