package io.optim.lab.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.formula.Formula;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.internal.typeset.Typesetting;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypesettingTest {
  private static String tex(String formula) {
    Latex document = new Latex(Wording.ENGLISH);
    document.mathematics(notation -> Typesetting.equation(Formula.parse(formula), notation));
    return document.finish();
  }

  @Test
  void functionsHaveTheirSigns() {
    assertThat(tex("cbrt(x) + log2 x + gamma(x) + ctg x"))
        .contains("\\sqrt[3]{x}", "\\operatorname{log}_{2}", "\\Gamma", "\\operatorname{cot}");
  }

  /**
   * TeX breaks a line only outside braces, so all braces must be closed in the middle of the sum.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"(#)/(1 + x)", "1/(#)", "sqrt(#)", "|#|", "(#)^2", "2^(#)", "-(#)x", "max(#, 1)"})
  void aLongSumCanBreakWhereverItStands(String shape) {
    String sum =
        IntStream.rangeClosed(2, 40).mapToObj(k -> k + "x").collect(Collectors.joining(" + "));
    String before =
        tex(shape.replace("#", sum)).replaceFirst("(?s).*displaystyle(.*)\\+20x.*", "$1");
    assertThat(before).contains("+19x").doesNotContain("+21x");
    assertThat(before.chars().filter(c -> c == '{').count())
        .isEqualTo(before.chars().filter(c -> c == '}').count());
  }

  @Test
  void aLongWordOfAListingCanBreak() {
    Latex document = new Latex(Wording.ENGLISH);
    document.listing("optim " + "x+".repeat(35) + " --pdf");
    assertThat(document.finish())
        .contains(
            "optim\\ " + ("x+".repeat(15) + "\\allowbreak%\n").repeat(2) + "x+".repeat(5) + "\\ ");
  }

  @Test
  void mathematicsInTextNeedsNoSpecialFont() {
    assertThat(LatexText.escape("ε = 10⁻³ ⋅ ∞ ≈ ≠ ϕ ∑ ∂ ∈ ℝ 𝑥ᵢ⁴"))
        .matches("\\p{ASCII}+")
        .contains("\\textsuperscript{3}", "\\mathbb{R}", "x\\textsubscript{i}");
  }
}
