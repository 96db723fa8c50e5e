package io.optim.core.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.optim.core.formula.internal.dialect.SyntaxError;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTextTest {
  private static ModelText read(String text) {
    return ModelText.read(text, List.of("x", "t", "Re", "x2"), List.of("kt0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mx+b | m*x + b | b m x",
        "y = ax^2+bx+c | y = a*x^2 + b*x + c | a b c x",
        "ax^4+bx^3+cx^2+dx+e | a*x^4 + b*x^3 + c*x^2 + d*x + e | a b c d e x",
        "ex + f | e*x + f | e f x",
        "Ae^(-kt) + e | A*e^(-k*t) + e | A e k t",
        "Aexp(-E/t) | A*exp(-E/t) | A E t",
        "axe^(-bx) | a*x*e^(-b*x) | a b x",
        "Vmax*x/(Km + x) | Vmax*x/(Km + x) | Km Vmax x",
        "exp(-(x-xc)^2) + c + x0 | exp(-(x - xc)^2) + c + x0 | c x x0 xc",
        "Y0 + a_1 x + rate^t + Te^4 | Y0 + a1*x + rate^t + Te^4 | Te Y0 a1 rate t x",
        "c Re^n + ax2 + kt0 | c*Re^n + a*x2 + kt0 | Re a c kt0 n x2",
        "V(t) = B sin(2pift) | V = B*sin(2*pi*f*t) | B f t",
        "min + (max - min)/max(x, gamma) | min + (max - min)/max(x, gamma) | gamma max min x",
        "log(y) ~ a + blnx | ln(y) = a + b*ln(x) | a b x",
        "1/v = a/x; | 1/v = a/x | a x",
        "$y = \\frac{\\alpha x}{b + x}$ | y = α*x/(b + x) | b x α",
        "lambda x, a: a*np.exp(-x) | a*exp(-x) | a x",
        "at = aX | at = a*x | a x"
      })
  void aNameThatIsNoColumnIsAParameter(String typed, String read, String names) {
    ModelText model = read(typed);
    assertThat(model).hasToString(read);
    assertThat(String.join(" ", model.tape().variables())).isEqualTo(names);
    assertThat(model.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"Asin(wt), for an amplitude, write A*sin", "at2 + b, for a power, write at^2"})
  void warnsOfWhatMayBeMeantOtherwise(String typed, String first, String second) {
    assertThat(read(typed).warnings()).singleElement().asString().contains(first, second);
  }

  @ParameterizedTest
  @CsvSource({
    "y/x = a, left side",
    "2 = ax, left side",
    "ax -> min, no min or max",
    "y = , expected",
    "sum(i=1..9999; a_i x), 10,000 operations"
  })
  void refusesWhatIsNoModel(String typed, String cause) {
    assertThatThrownBy(() -> read(typed))
        .isInstanceOf(SyntaxError.class)
        .hasMessageContaining(cause);
  }
}
