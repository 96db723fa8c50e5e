package io.optim.core.formula;

import io.optim.core.formula.internal.Parser;
import io.optim.core.formula.internal.SyntaxError;
import io.optim.core.formula.internal.Tape;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.Checks;
import java.util.List;

/**
 * A function typed as text, such as {@code (x2 + x1 - 1)^2 + 2(x1 - 2)^2}, with its exact gradient
 * and Hessian. A gradient costs a small multiple of a value, and a Hessian n gradients. Immutable
 * and thread-safe.
 */
public final class Formula implements TwiceDifferentiableObjective {
  private static final int MOST_LISTED = 20;

  private final Tape tape;

  private Formula(Tape tape) {
    this.tape = tape;
  }

  /**
   * Reads a formula. A point's coordinates follow the given names or, if there are none, the
   * natural order of the variables in the text ({@code x2} before {@code x10}).
   *
   * @throws FormulaException if the text is no formula
   */
  public static Formula parse(String text, String... names) {
    try {
      return new Formula(
          Parser.parse(Checks.present("text", text), List.of(Checks.present("names", names))));
    } catch (SyntaxError error) {
      throw new FormulaException(text, error);
    }
  }

  /** The variables, in the order of a point's coordinates. */
  public List<String> variables() {
    return tape.variables();
  }

  @Override
  public double value(double[] x) {
    return at(x).value();
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Differentiation at = at(x);
    Checks.require(
        gradient.length == x.length, "the length of the gradient", "the point's", gradient.length);
    at.gradient(gradient);
    return at.value();
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    Checks.require(
        hessian.length == x.length,
        "the size of the Hessian",
        "the point's length",
        hessian.length);
    at(x).hessian(hessian);
  }

  @Override
  public void checkDimension(int dimension) {
    List<String> names = variables();
    if (dimension != names.size()) {
      String listed = String.join(", ", names.subList(0, Math.min(names.size(), MOST_LISTED)));
      Checks.dimension(
          names.isEmpty()
              ? "the formula"
              : "the formula in " + listed + (names.size() > MOST_LISTED ? ", ..." : ""),
          names.size(),
          dimension);
    }
  }

  /** Plain text that parses back to the same function. */
  @Override
  public String toString() {
    return tape.toString();
  }

  private Differentiation at(double[] x) {
    checkDimension(x.length);
    return new Differentiation(tape, x);
  }
}
