package io.optim.core.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that text pasted from LaTeX, programs and books is read as the intended plain formula. */
class DialectsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
              exp(x(1))*(4*x(1)^2+2*x(2)^2) # exp(x1)*(4*x1^2 + 2*x2^2)
              (x[0]-1)^2+(x[1]-3)^2 # (x0 - 1)^2 + (x1 - 3)^2
              rate( 1 ) + 2xy(2) + z{3} + th1 + e(1) # rate1 + 2*x*y2 + z3 + th1 + e1
              x(x+1) + sin(1) + pi(2) + x(1.5) + x(-1) # x*(x + 1) + sin(1) + pi*2 + x*1.5 + x*-1
              f(r,h) = (r-1)^2+(h-5)^2 # f(r, h) = (r - 1)^2 + (h - 5)^2
              @(y, x) x - y # f(y, x) = x - y
              f = lambda b, a: a - b # f(b, a) = a - b
              def g(b, a): return a - b # f(b, a) = a - b
              (b, a) -> a - b # f(b, a) = a - b
              x => x[0] * x[1] # x0*x1
              ctg x + 2x # cot(x) + 2*x
              cot x + sec x + csc^2 x + sign|x| + cbrt x + ∛x # cot(x) + sec(x) + csc(x)^2 + sign(abs(x)) + cbrt(x) + cbrt(x)
              sh x + ch(x) + th 2x + 2xcot(x) # sinh(x) + cosh(x) + tanh(2*x) + 2*x*cot(x)
              log2 x + log2(x) + log(x, 2) + log_2 x + log₂x # log2(x) + log2(x) + log2(x) + log2(x) + log2(x)
              log3 x + log(x,y) + xlog_y(x) + x*log2 # ln(x)/ln(3) + ln(x)/ln(y) + x*(ln(x)/ln(y)) + x*ln(2)
              log1p(x) + expm1(x) + hypot(1,2,x) + lgamma(x) # log1p(x) + expm1(x) + hypot(1, 2, x) + lgamma(x)
              gamma^2 + sum + |sign|x + sec1 # gamma^2 + sum + abs(sign)*x + sec1
              f(gamma, x) = gamma x # gamma*x
              x^2 + е^(-x) + 2е-3 # x^2 + e^-x + 0.002
              сos(а) + a + ехр(rаte) + rate + скорость # cos(a) + a + exp(rate) + rate + скорость
              2πrh+2πr² # 2*pi*r*h + 2*pi*r^2
              xˆ2 + 2ⁿ + e⁻ˣ² + x⁽ⁿ⁺¹⁾ + x²₁ # x^2 + 2^n + e^-x^2 + x^(n + 1) + x1^2
              𝑥₁² + 𝑦＋ℎ + sin 𝜋𝑥 # x1^2 + y + h + sin(pi*x)
              x1^2 + x2^2 → min # x1^2 + x2^2
              min x1^2+x2^2 # x1^2 + x2^2
              minimize f(x) = (x - 1)^2; # (x - 1)^2
              min (x - 1)^2 # (x - 1)^2
              min (x, 1)^2 # min(x, 1)^2
              $$\\frac{1}{2}x_1^2 + 2\\cdot x_2^2$$ # 1/2*x1^2 + 2*x2^2
              \\[ \\sqrt{x} + \\sqrt[3]{x} + \\sqrt[4]{x} + \\sqrt2x + \\frac\\pi2 \\] # sqrt(x) + cbrt(x) + x^(1/4) + sqrt(2)*x + pi/2
              \\left(\\sin x\\right)^2 + \\cos^{2}\\alpha\\beta + \\pi rh # sin(x)^2 + cos(α*β)^2 + pi*r*h
              2x^4_1 + {x}_{1} + {{x}_{2}}^{2} + x^{2}_{3} + e^x_1 # 2*x1^4 + x1 + x2^2 + x3^2 + e^x1
              \\left|1 - \\left|x\\right|\\right| + \\lvert y \\rvert\\,0{,}5 # abs(1 - abs(x)) + abs(y)*0.5
              \\mathrm{e}^{x} + \\operatorname{ctg}x + \\log_{10} V_{\\max} + \\Gamma(\\phi) # e^x + cot(x) + log10(V_max) + gamma(φ)
              \\begin{equation}\\min_{x \\in \\mathbb{R}^n} f(x) &= x_1 \\div 2 \\times x_2\\end{equation} # x1/2*x2
              \\sum_{i=1}^{2} (100(x_i^2 - x_{i+1})^2 + (x_i-1)^2) # 100*(x1^2 - x2)^2 + (x1 - 1)^2 + (100*(x2^2 - x3)^2 + (x2 - 1)^2)
              sum(i = 1..2, 0,5(x[i] - x(2i-1)) + i) # 0.5*(x1 - x1) + 1 + (0.5*(x2 - x3) + 2)
              sum(k=1,2,x_k) + prod(k=1:2, x_k) # x1 + x2 + x1*x2
              \\prod\\limits^2_{i=1} \\cos\\frac{x_i}{\\sqrt{i}} + 1 # cos(x1/sqrt(1))*cos(x2/sqrt(2)) + 1
              ∑_(i=1)^2 ixᵢ² - ∏_{i=-1}^{0} (y + i) # 1*x1^2 + 2*x2^2 - (y + -1)*(y + 0)
              \\sum_{i=1}^2\\sum_{j=i+1}^2 x_ix_{j-i} # x1*x1 + 0
              max(sum_{i=1}^2 a_i b_i,3) # max(a1*b1 + a2*b2, 3)
              Math.pow(x - 2, 2) + pow(x,3) + sqr(x) # (x - 2)^2 + x^3 + x^2
              np.exp(x) * math.pi + np.arctan2(y, x) + std::fabs(M_PI) # exp(x)*pi + atan2(y, x) + abs(pi)
              f = @(x) x(1).^2 + 1./x(2).*2; # x1^2 + 1/x2*2
              =x^2 # x^2
          𝑓(𝑥_1,𝑥_2 )=𝑥_1^2+〖(𝑥_2−1)〗^2 --> min # x1^2 + (x2 - 1)^2
          Σ_{i=1}^2 \\lg x_i # log10(x1) + log10(x2)
              ymax*x/(K+x) + a*(x-xmin) + xmax(x, 1) # ymax*x/(K + x) + a*(x - xmin) + x*max(x, 1)
          """)
  void meansWhatWasMeantAndDrawsNoWarning(String typed, String plain) {
    Formula formula = Formula.parse(typed);
    assertThat(formula).hasToString(plain);
    assertThat(formula.warnings()).isEmpty();
    assertThat(formula.asksForMaximum()).isFalse();
    assertThat(Formula.parse(plain).variables()).isEqualTo(formula.variables());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-x^2 -> max",
        "-x^2 → MAX.",
        "max -x^2",
        "Maximise: -x^2",
        "$-x^2 \\to \\max$",
        "\\max_x -x^2"
      })
  void asksForTheMaximum(String typed) {
    assertThat(Formula.parse(typed).asksForMaximum()).isTrue();
    assertThat(Formula.parse(typed)).hasToString("-x^2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
                  f(x)=x4 −14x3 +60x2 −70x # x4 - 14*x3 + 60*x2 - 70*x # x2, x3, x4 were read as variables; for a power, write x^2
                  x2 + y2 # x2 + y2 # for a power, write x^2
                  x12 + x1 # x12 + x1 # for a power, write x1^2
                  (x1-10x2)2 # (x1 - 10*x2)*2 # for a power, write (...)^2
                  log(x^2+1,10) # ln(x^2 + 1.1) # the comma in '1,10' was taken for a decimal one
                  1,000x # 1*x # the comma in '1,000' was taken for a decimal one
                  x(1,2) # x*1.2 # decimal
                  a*x^4+b*x^3+c*x^2+d*x+e # a*x^4 + b*x^3 + c*x^2 + d*x + e # Euler's number
                  x^(1/3) # x^(1/3) # cbrt
                  (x^2 - 1)^(-2/3) # (x^2 - 1)^(-2/3) # undefined
                  ax^2 + x # ax^2 + x # 'ax' was read as one variable
                  floor x # floor*x # 'floor' is no function here
              x(2) + x # x2 + x # was read as an index
          log2x # ln(2*x) # for base 2
                  ctg2x + shy # cot(2*x) + sinh(y) # was read as cot
                  ch(x) + c + h # c*h*x + c + h # for the function, write cosh
                  acosh(x/a) # acosh(x/a) # for a product, write *
                  gamma(1 - x) + gamma # gamma(1 - x) + gamma # as a variable elsewhere
                  sum(i=1..2, xi) # x1 + x2 # 'xi' was read as x_i
                  f(x, y) = x^2 # x^2 # not among the variables: y
                  f(x) = a*x # a*x # but among the variables: a
          """)
  void keepsADoubtfulReadingAndWarns(String typed, String plain, String warning) {
    Formula formula = Formula.parse(typed);
    assertThat(formula).hasToString(plain);
    assertThat(formula.warnings()).anyMatch(text -> text.contains(warning));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(x^2 + 1)^(1/3) + x^(1/2) + x^(6/3)",
        "0,125x + 1,5 + log(0,5x)",
        "a*e^x",
        "x0 + x1 + x2",
        "f(x) = x1*x2",
        "x + e"
      })
  void doesNotWarnOfWhatIsClear(String typed) {
    assertThat(Formula.parse(typed).warnings()).isEmpty();
  }

  @Test
  void aFormulaMayRunOverLines() {
    assertThat(Formula.parse("x^2 + ...\r\n y^2 \\\n + 1;\n")).hasToString("x^2 + y^2 + 1");
    assertThat(Formula.parse("x^2\n + y^2").warnings()).isEmpty();
    assertThat(Formula.parse("x^2\ny^2").warnings()).singleElement().asString().contains("product");
  }

  @Test
  void theCallersNamesComeFirst() {
    assertThat(Formula.parse("gamma x + cot(x) + x(2)", "x", "gamma", "cot"))
        .hasToString("gamma*x + cot*x + x*2");
    assertThat(Formula.parse("ax(2) + \\alpha + sum(i=1..1, x_i)", "a", "X1", "x_2", "alpha"))
        .hasToString("a*x_2 + alpha + X1");
    assertThat(Formula.parse("f(y, x) = x - y", "x", "y").variables()).containsExactly("x", "y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
              \\frac{x}{2} + * # 14 # expected a number
              𝑥² + ) # 6 # expected a number
              np.exp(x) ] # 10 # closes no bracket
              x + \\hat{x} # 4 # unknown LaTeX command
              \\frac{x}{2 # 8 # never closed
              x\\frac{1} # 1 # lacks an argument
              \\min_{x>0} x # 4 # give bounds apart
              x + \\sum_{i=1}^{1e12} x_i # 4 # longer than 10 million
              \\sum_{i=1}^{n} x_i # 12 # with no variable in it
              \\sum_{i=1}^{2} x_{i/2} # 17 # but is 0.5
              \\sum_{i=0}^{2} x_{i-1} # 15 # cannot be negative
              sum(i=1..2, sum(i=1..2, x)) # 16 # no outer sum
              sum(i=1..2; # 10 # and the term
              sum(x) # 0 # sum(i = 1..9, x_i)
              x + math.inf # 8 # unexpected character
          x[-1] # 0 # cannot be negative
              x[1][2] # 4 # one index
              log(x, 2, 3) # 0 # and a base
              pow(x) # 0 # takes 2 arguments
          """)
  void anErrorPointsIntoTheTextAsTyped(String typed, int position, String cause) {
    FormulaException error =
        catchThrowableOfType(FormulaException.class, () -> Formula.parse(typed));
    assertThat(error).hasMessageContaining(cause);
    assertThat(error.position()).isEqualTo(position);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\sqrt{", "\\sqrt", "\\frac1", "log_{", "log2^(", "sin^("})
  void deepNestingIsAnErrorInEveryDialect(String opening) {
    assertThat(
            catchThrowableOfType(
                FormulaException.class, () -> Formula.parse(opening.repeat(50_000) + "x")))
        .isNotNull();
  }
}
