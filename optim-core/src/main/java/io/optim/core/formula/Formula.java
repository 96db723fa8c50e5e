package io.optim.core.formula;

import io.optim.core.formula.internal.ParsedFormula;
import io.optim.core.formula.internal.Parser;
import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.function.HessianProducts;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import java.util.List;

/**
 * A function that is typed as text, such as {@code (x2 + x1 - 1)^2 + 2(x1 - 2)^2}, with its exact
 * gradient and Hessian. A gradient costs a small multiple of a value, and the Hessian in n
 * variables costs about n gradients. A formula is immutable and thread-safe.
 */
public final class Formula extends Facade<ParsedFormula>
    implements TwiceDifferentiableObjective, HessianProducts {
  /** An error message lists at most this many variables, since a formula may have thousands. */
  private static final int MAX_LISTED_NAMES = 20;

  private Formula(ParsedFormula parsed) {
    super(parsed);
  }

  /**
   * Parses a formula that is written in plain text, in LaTeX, or as in MATLAB, Python or Java.
   *
   * <p>The given names set the order of a point's coordinates. If no names are given, a left side
   * such as {@code f(r, h) =} sets the order. Without either, the variables are sorted in natural
   * order, in which {@code x2} comes before {@code x10}.
   *
   * @throws FormulaException if the text is not a valid formula
   */
  public static Formula parse(String text, String... names) {
    try {
      return new Formula(
          Parser.parse(Checks.present("text", text), List.of(Checks.present("names", names))));
    } catch (SyntaxError error) {
      throw error.toFormulaException(text);
    }
  }

  /** Returns the names of the variables, in the order of a point's coordinates. */
  public List<String> variables() {
    return parsed().tape().variables();
  }

  /**
   * Returns up to ten warnings about text that is legal but may not mean what was intended, such as
   * {@code x2} beside {@code x}. Each is a sentence that says how the text was read.
   */
  public List<String> warnings() {
    return parsed().warnings();
  }

  /**
   * Returns whether the text asks for a maximum, as {@code max x - x^2} and {@code x - x^2 -> max}
   * do. That does not change the function's values: it is up to the caller to use {@code
   * Problem.maximize}.
   */
  public boolean asksForMaximum() {
    return parsed().goal() == ParsedFormula.Goal.MAXIMUM;
  }

  @Override
  public double value(double[] x) {
    return forwardPass(x).value();
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Differentiation pass = forwardPass(x);
    Checks.require(
        gradient.length == x.length,
        FormulaMessages.GRADIENT_LENGTH,
        FormulaMessages.SAME_AS_POINT,
        gradient.length);
    pass.gradient(gradient);
    return pass.value();
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    Checks.require(
        hessian.length == x.length,
        FormulaMessages.HESSIAN_SIZE,
        FormulaMessages.POINT_LENGTH,
        hessian.length);
    forwardPass(x).hessian(hessian);
  }

  @Override
  public void hessianTimes(double[] x, double[] v, double[] product) {
    Checks.require(
        v.length == x.length,
        FormulaMessages.DIRECTION_LENGTH,
        FormulaMessages.SAME_AS_POINT,
        v.length);
    Checks.require(
        product.length == x.length,
        FormulaMessages.PRODUCT_LENGTH,
        FormulaMessages.SAME_AS_POINT,
        product.length);
    forwardPass(x).hessianTimes(v, product);
  }

  @Override
  public void checkDimension(int dimension) {
    List<String> names = variables();
    if (dimension != names.size()) {
      String listed = String.join(", ", names.subList(0, Math.min(names.size(), MAX_LISTED_NAMES)));
      Checks.dimension(
          names.isEmpty()
              ? FormulaMessages.FORMULA
              : FormulaMessages.FORMULA_IN.with(
                  listed + (names.size() > MAX_LISTED_NAMES ? ", ..." : "")),
          names.size(),
          dimension);
    }
  }

  /** Returns the formula as plain text that parses back to the same function. */
  @Override
  public String toString() {
    return (parsed().reordered() ? "f(" + String.join(", ", variables()) + ") = " : "")
        + parsed().tape();
  }

  private ParsedFormula parsed() {
    return Internals.of(this);
  }

  private Differentiation forwardPass(double[] x) {
    checkDimension(x.length);
    return new Differentiation(parsed().tape(), x);
  }
}
