package io.optim.core.formula.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a run of letters. It is a product, as in {@code 2xy} or {@code xsin(y)}, if it splits
 * wholly into known names; otherwise it is one variable, as in {@code rate}. The known variables
 * are those that the caller named or, failing that, x, y, z and each letter that stands alone in
 * the text.
 */
final class Words {
  private static final int LONGEST_NAME = 64;

  private final String text;
  private final List<String> given;
  private final Map<String, String> known = new HashMap<>();

  Words(String text, List<String> given) {
    this.text = text;
    this.given = given;
    for (String name : given) {
      if (!Names.isVariable(name)
          || name.length() > LONGEST_NAME
          || known.put(name, name) != null) {
        throw new IllegalArgumentException(
            "variable names must be distinct, begin with a letter and go on with up to "
                + LONGEST_NAME
                + " letters, digits or '_', but one is '"
                + Names.shortened(name)
                + "'");
      }
    }
    given.forEach(name -> known.putIfAbsent(Names.canonical(name), name));
    if (given.isEmpty()) {
      List.of("x", "y", "z").forEach(name -> known.put(name, name));
      for (int i = 0; i < text.length(); i++) {
        if (Character.isLetter(at(i))
            && !Character.isLetter(at(i - 1))
            && at(i - 1) != '_'
            && !inName(at(i + 1))
            && Names.lookUp(text.substring(i, i + 1)) == null) {
          known.put(String.valueOf(Names.fold(at(i))), String.valueOf(Names.fold(at(i))));
        }
      }
    }
  }

  /** Adds the tokens of the word that begins at {@code start}, and returns where it ends. */
  int read(int start, Collection<Token> tokens) {
    int whole = skip(start, i -> inName(at(i)) && i - start <= LONGEST_NAME);
    if (!given.isEmpty()
        && at(whole - 1) != '_'
        && known.containsKey(text.substring(start, whole))) {
      tokens.add(Objects.requireNonNull(token(start, whole)));
      return whole;
    }
    int letters =
        skip(
            start,
            i -> Character.isLetter(at(i)) || (at(i) == '_' && Character.isLetter(at(i + 1))));
    int end = indexEnd(letters);
    boolean called = "([{".indexOf(at(skip(end, i -> at(i) == ' '))) >= 0;
    List<Token> pieces = split(start, end, letters);
    List<Token> bare =
        pieces.isEmpty() && end > letters ? split(start, letters, letters) : List.of();
    if (endsInFunction(bare) && !called && at(letters) <= '9') {
      // In sin2x the digits are the argument's, not an index.
      tokens.addAll(bare);
      return letters;
    }
    String word = text.substring(start, end);
    boolean misspelt =
        pieces.isEmpty()
            ? end == letters
            : pieces.stream().anyMatch(Words::isFunction) && !endsInFunction(pieces);
    if (endsInFunction(bare) || (called && misspelt && letters - start > 1)) {
      throw new SyntaxError(
          "unknown function '"
              + Names.shortened(word)
              + "' (for a product, write *); the functions are "
              + Names.functions(),
          start);
    }
    if (pieces.isEmpty() && !given.isEmpty()) {
      throw new SyntaxError(
          "unknown variable '"
              + Names.shortened(word)
              + "'; the variables are "
              + Names.shortened(String.join(", ", given)),
          start);
    }
    tokens.addAll(
        pieces.isEmpty()
            ? List.of(new Token(Token.Kind.VARIABLE, Names.canonical(word), start))
            : pieces);
    return end;
  }

  /** The known names that make up the word, longest first; empty if there is no such split. */
  private List<Token> split(int start, int end, int letters) {
    if (end - start > LONGEST_NAME) {
      return List.of();
    }
    int[] next = new int[letters - start];
    for (int from = letters - 1; from >= start; from--) {
      next[from - start] = token(from, end) != null ? end : 0;
      for (int to = letters - 1; to > from && next[from - start] == 0; to--) {
        next[from - start] = next[to - start] > 0 && token(from, to) != null ? to : 0;
      }
    }
    List<Token> pieces = new ArrayList<>();
    for (int from = start; next[0] > 0 && from < end; from = next[from - start]) {
      pieces.add(Objects.requireNonNull(token(from, next[from - start])));
    }
    return pieces;
  }

  private @Nullable Token token(int from, int to) {
    String piece = text.substring(from, to);
    String canonical = Names.canonical(piece);
    String variable = known.getOrDefault(piece, known.get(canonical));
    if (variable != null) {
      return new Token(Token.Kind.VARIABLE, variable, from);
    }
    Op op = Names.lookUp(piece);
    if (op != null) {
      return new Token(
          op.isFunction() ? Token.Kind.FUNCTION : Token.Kind.CONSTANT, op.text(), from);
    }
    boolean indexedLetter =
        given.isEmpty()
            && canonical.length() > 1
            && Names.digit(canonical.charAt(1)) >= 0
            && known.containsKey(canonical.substring(0, 1));
    return indexedLetter ? new Token(Token.Kind.VARIABLE, canonical, from) : null;
  }

  private int indexEnd(int letters) {
    boolean underscore = at(letters) == '_';
    boolean braced = underscore && at(letters + 1) == '{';
    int first = letters + (underscore ? 1 : 0) + (braced ? 1 : 0);
    boolean lowered = !underscore && at(first) > '9';
    int end = skip(first, i -> Names.digit(at(i)) >= 0 && lowered == (at(i) > '9'));
    if (underscore && (end == first || (braced && at(end) != '}'))) {
      throw new SyntaxError("an index is written x_1 or x_{1}", letters);
    }
    return end + (braced ? 1 : 0);
  }

  private int skip(int from, IntPredicate condition) {
    int end = from;
    while (end < text.length() && condition.test(end)) {
      end++;
    }
    return end;
  }

  private char at(int i) {
    return i >= 0 && i < text.length() ? text.charAt(i) : '\0';
  }

  private static boolean inName(char c) {
    return Character.isLetter(c) || Names.digit(c) >= 0 || c == '_';
  }

  private static boolean endsInFunction(List<Token> pieces) {
    return !pieces.isEmpty() && isFunction(pieces.get(pieces.size() - 1));
  }

  private static boolean isFunction(Token token) {
    return token.kind() == Token.Kind.FUNCTION;
  }
}
