package io.optim.core.formula.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The rules for reading the words of a model, in which any name that is not a column is a
 * parameter. A word is a product only where a book would print one: a coefficient of one letter
 * before a column or a function, as in mx or Ae^(-kt). So Vmax, xc and x0 are single names.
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

  /**
   * Returns the name of the parameter that a word denotes. That is its first spelling in the text
   * if this has only Latin letters and digits, and otherwise the canonical spelling.
   */
  String parameter(String word) {
    return spellings.computeIfAbsent(
        Identifiers.canonical(word),
        canonical -> word.matches("[A-Za-z][A-Za-z0-9]*") ? word : canonical);
  }

  /**
   * Returns whether the letter at index i is Euler's number, which is an e raised to a power.
   * Unless it is a small e that begins a word, the exponent must not begin with a digit.
   */
  boolean isEuler(int i) {
    boolean alone = Identifiers.latin(text.at(i)) == 'e' && !text.isLetter(i - 1);
    return Identifiers.E.equals(Identifiers.constant(text.between(i, i + 1)))
        && text.matchEnd(alone ? POWER : VARYING_POWER, i + 1) >= 0;
  }

  /** Returns whether a word that splits into these pieces means their product. */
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
