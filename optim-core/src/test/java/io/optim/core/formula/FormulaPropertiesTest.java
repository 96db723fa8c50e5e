package io.optim.core.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.internal.facade.Internals;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class FormulaPropertiesTest {
  @Property(seed = "1", tries = 400)
  void derivativesAgreeWithDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    Formula f = RandomFormulas.of(random, false);
    double[] x = {random.nextDouble(-1, 1), random.nextDouble(-1, 1)};
    double[] gradient = new double[2];
    double[][] hessian = new double[2][2];
    double size = 1 + Math.abs(f.valueAndGradient(x, gradient));
    f.hessian(x, hessian);
    for (int i = 0; i < 2; i++) {
      double[] above = x.clone();
      double[] below = x.clone();
      above[i] += 1e-6;
      below[i] -= 1e-6;
      double[] gAbove = new double[2];
      double[] gBelow = new double[2];
      double slope = (f.valueAndGradient(above, gAbove) - f.valueAndGradient(below, gBelow)) / 2e-6;
      assertThat(gradient[i]).as("%s", f).isCloseTo(slope, within(1e-6 * (size + Math.abs(slope))));
      for (int j = 0; j < 2; j++) {
        assertThat(hessian[i][j])
            .as("%s", f)
            .isCloseTo(
                (gAbove[j] - gBelow[j]) / 2e-6, within(1e-6 * (size + Math.abs(hessian[i][j]))));
      }
    }
  }

  @Property(seed = "2", tries = 400)
  void printingThenParsingGivesTheSameFunction(@ForAll long seed) {
    Formula f = RandomFormulas.of(new Random(seed), true);
    Formula again = Formula.parse(f.toString(), "x", "y");
    double[] x = {0.3, 0.8};
    assertThat(again).hasToString(f.toString());
    assertThat(Double.valueOf(again.value(x))).isEqualTo(Double.valueOf(f.value(x)));
  }

  @Property(seed = "4", tries = 400)
  void everyDialectReadsBackAsTheSameFunction(@ForAll long seed) {
    Formula f = RandomFormulas.of(new Random(seed), true);
    for (DialectPrinter dialect : DialectPrinter.values()) {
      String typed = dialect.of(Internals.of(f).tape());
      assertThat(Formula.parse(typed).toString())
          .as(typed)
          .isEqualTo(f.toString().replaceAll("\\bx\\b", "x1").replaceAll("\\by\\b", "x2"));
    }
  }

  @Property(seed = "3", tries = 20_000)
  void anyTextParsesOrGivesAPositionedError(@ForAll("texts") String text, @ForAll boolean named) {
    String[] names = named ? new String[] {"x", "x1", "a_b"} : new String[0];
    try {
      String printed = Formula.parse(text, names).toString();
      assertThat(Formula.parse(printed, names)).hasToString(printed);
    } catch (FormulaException error) {
      assertThat(error.position()).isBetween(0, text.length());
      assertThat(error.getMessage().lines()).hasSize(3);
    }
  }

  @Provide
  Arbitrary<String> texts() {
    Arbitrary<String> pieces =
        Arbitraries.of(
            "x",
            "x1",
            "a",
            "b",
            "_",
            "{",
            "}",
            "(",
            ")",
            "|",
            "1",
            "0,5",
            ".",
            "e",
            "E",
            "+",
            "-",
            "*",
            "/",
            "^",
            "²",
            "⁻",
            "₁",
            ",",
            " ",
            "\n",
            "=",
            "sin",
            "max",
            "atan2",
            "√",
            "π",
            "\\frac",
            "\\sqrt",
            "\\left|",
            "\\",
            "$",
            "[",
            "]",
            "\\sum_{i=1}^2",
            "sum(i=1..2,",
            "i",
            "log",
            "2",
            "cot",
            "gamma",
            "->",
            "min",
            "@(x)",
            "np.",
            ";",
            "ˣ",
            "ᵢ",
            "𝑥",
            "е",
            "..");
    return Arbitraries.oneOf(
        pieces.list().ofMaxSize(9).map(list -> String.join("", list)),
        Arbitraries.strings().ofMaxLength(6));
  }
}
