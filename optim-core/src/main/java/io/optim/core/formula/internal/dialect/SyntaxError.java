package io.optim.core.formula.internal.dialect;

import io.optim.core.formula.FormulaException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import org.jspecify.annotations.Nullable;

/**
 * A fault in the text of a formula, a model or a constraint, with its position. It never reaches a
 * user as it is: the public entry points convert it by {@link #toFormulaException}.
 */
public final class SyntaxError extends RuntimeException implements Localizable {
  private static final long serialVersionUID = 1;

  /** An excerpt shows this many characters on each side of the fault, to fit on one line. */
  private static final int EXCERPT_RADIUS = 40;

  /** The arguments need not be serializable, so only the English text survives serialization. */
  private final transient @Nullable Message problem;

  private final int position;

  /** Reports a problem at an index of the text. */
  public SyntaxError(Localizable problem, int position) {
    super(problem.message().toString(), null, false, false);
    this.problem = problem.message();
    this.position = position;
  }

  /** Returns the three lines of a {@link FormulaException}: the problem, an excerpt and a caret. */
  public static Message describe(String text, int position, Message problem) {
    return SyntaxMessages.AT_CHARACTER.with(position + 1, problem, excerpt(text, position));
  }

  @Override
  public Message message() {
    return problem == null ? Message.literal(String.valueOf(getMessage())) : problem;
  }

  /** Returns this error at the position in the typed text from which the plain text came. */
  public SyntaxError inTypedText(PlainText plain) {
    return new SyntaxError(this, plain.origin(position));
  }

  /** Returns the public exception for this error in the given text. */
  public FormulaException toFormulaException(String text) {
    return describe(text, position, message())
        .attachTo(new FormulaException(text, position, message().toString()));
  }

  private static String excerpt(String text, int position) {
    int from = Math.max(0, position - EXCERPT_RADIUS);
    int to = Math.min(text.length(), position + EXCERPT_RADIUS);
    String lead = from > 0 ? "  ..." : "  ";
    return lead
        + text.substring(from, to).replaceAll("[\\p{Cc}\\v]", " ")
        + (to < text.length() ? "..." : "")
        + "\n"
        + " ".repeat(lead.length() + position - from)
        + "^";
  }
}
