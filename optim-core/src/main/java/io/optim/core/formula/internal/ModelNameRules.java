package io.optim.core.formula.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How a model's words are read, where any name that is not a column is a parameter. A word is a
 * product only as print has them: a one-letter coefficient before a column or a function, as in mx
 * or Ae^(-kt). So Vmax, xc and x0 are names.
 */
final class ModelNameRules {
  private static final Pattern POWER = Pattern.compile("\\s*+(?:\\^|\\*\\*)");
  private static final Pattern VARYING_POWER = Pattern.compile("\\s*+(?:\\^|\\*\\*)\\s*+(?![0-9])");

  private final SourceText text;
  private final Set<String> columns;
  private final Map<String, String> spellings = new HashMap<>();

  ModelNameRules(SourceText text, Collection<String> columns) {
    this.text = text;
    this.columns = Set.copyOf(columns);
  }

  /** A parameter keeps the spelling that it first had, if that is plain. */
  String parameter(String word) {
    return spellings.computeIfAbsent(
        Identifiers.canonical(word),
        canonical -> word.matches("[A-Za-z][A-Za-z0-9]*") ? word : canonical);
  }

  /** Whether the letter at this place is Euler's number: an e that is raised to a power. */
  boolean isEuler(int i) {
    boolean alone = Identifiers.latin(text.at(i)) == 'e' && !text.isLetter(i - 1);
    return Identifiers.E.equals(Identifiers.constant(text.between(i, i + 1)))
        && text.matchEnd(alone ? POWER : VARYING_POWER, i + 1) >= 0;
  }

  /** Whether a word means the product of these pieces. */
  boolean isProduct(List<Token> pieces) {
    int coefficients = 0;
    for (Token piece : pieces) {
      coefficients =
          piece.kind() == Token.Kind.FUNCTION ? 0 : coefficients + (isParameter(piece) ? 1 : 0);
      if (coefficients > 1) {
        return false;
      }
    }
    return pieces.size() <= 1 || !isParameter(pieces.get(pieces.size() - 1));
  }

  private boolean isParameter(Token piece) {
    return piece.kind() == Token.Kind.VARIABLE && !columns.contains(piece.text());
  }
}
