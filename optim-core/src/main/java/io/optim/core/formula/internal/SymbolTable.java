package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.formula.internal.dialect.SyntaxMessages;
import io.optim.core.formula.internal.functions.Builtin;
import io.optim.core.internal.message.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names into which a run of letters may be split. If the caller named the variables, those are
 * the known ones. Otherwise they are x, y, z, the names on the left side, and each letter that
 * stands alone in the text or beside π. In a model, {@link ModelNameRules} decides whether a split
 * is accepted.
 */
final class SymbolTable {
  /** The limit on the length of a name. It also bounds the quadratic work of splitting a word. */
  static final int MAX_NAME_LENGTH = 64;

  /**
   * Up to this many letters beside π are separate variables, as in 2πrh. A longer run is one word.
   */
  private static final int MAX_FACTORS_BESIDE_PI = 3;

  private final SourceText text;
  private final List<String> given;

  /** Maps each accepted spelling to the name of its variable. */
  private final Map<String, String> known = new HashMap<>();

  private final Set<String> givenStems = new HashSet<>();
  private final Map<String, Long> counters = new HashMap<>();

  private final @Nullable ModelNameRules model;

  SymbolTable(SourceText text, List<String> given, List<String> declared) {
    this(text, given, declared, null);
  }

  /**
   * Returns the table for a model. The given names include the columns, and others may occur too.
   */
  static SymbolTable ofModel(SourceText text, List<String> given, List<String> columns) {
    return new SymbolTable(text, given, List.of(), new ModelNameRules(text, columns));
  }

  private SymbolTable(
      SourceText text, List<String> given, List<String> declared, @Nullable ModelNameRules model) {
    this.model = model;
    this.text = text;
    this.given = given;
    for (String name : given) {
      if (!Identifiers.isVariable(name)
          || name.length() > MAX_NAME_LENGTH
          || known.put(name, name) != null) {
        throw new InvalidInputException(
            SyntaxMessages.INVALID_VARIABLE_NAME.with(
                MAX_NAME_LENGTH, Identifiers.shortened(name)));
      }
    }
    for (String name : given) {
      String canonical = Identifiers.canonical(name);
      if (Identifiers.constant(canonical) == null) {
        known.putIfAbsent(canonical, name);
      }
      if (!Identifiers.stem(canonical).equals(canonical)) {
        givenStems.add(Identifiers.stem(canonical));
      }
    }
    if (given.isEmpty() && model == null) {
      Stream.concat(Stream.of("x", "y", "z"), declared.stream())
          .filter(name -> !Identifiers.PI.equals(Identifiers.constant(name)))
          .forEach(name -> known.put(name, name));
      declareLoneLetters();
    }
  }

  private void declareLoneLetters() {
    for (int i = 0; i < text.all().length(); i++) {
      if (text.isLetter(i) && !text.isLetter(i - 1) && text.at(i - 1) != '_') {
        int end = text.skip(i, text::isLetter);
        boolean besidePi =
            text.at(i - 1) == 'π'
                || text.at(end) == 'π'
                || (text.at(i - 1) == ' ' && text.at(i - 2) == 'π');
        if ((end == i + 1
                || (besidePi
                    && end - i <= MAX_FACTORS_BESIDE_PI
                    && Identifiers.function(text.between(i, end)) == null))
            && !text.inName(end)) {
          IntStream.range(i, end)
              .mapToObj(k -> String.valueOf(Identifiers.fold(text.at(k))))
              .filter(letter -> Identifiers.constant(letter) == null)
              .forEach(letter -> known.put(letter, letter));
        }
      }
    }
  }

  /**
   * Returns whether an unknown name becomes a variable, as it does in a model or if none were
   * given.
   */
  boolean acceptsNewNames() {
    return given.isEmpty() || model != null;
  }

  boolean knows(String name) {
    return known.containsKey(name);
  }

  boolean takesIndex(String stem) {
    return acceptsNewNames()
        || givenStems.contains(Identifiers.stem(Identifiers.canonical(stem + 1)));
  }

  /** Returns the modifiable map from the index of each series being parsed to its current value. */
  Map<String, Long> counters() {
    return counters;
  }

  boolean isCounter(int i) {
    return !counters.isEmpty()
        && counters.containsKey(String.valueOf(Identifiers.fold(text.at(i))));
  }

  /**
   * Returns the name of the variable that a whole word denotes, and refuses one that is not
   * allowed.
   */
  String variable(String word, int position) {
    if (model != null) {
      return Objects.requireNonNullElseGet(
          known.getOrDefault(word, known.get(Identifiers.canonical(word))),
          () -> model.parameter(word));
    }
    String name =
        acceptsNewNames() ? Identifiers.canonical(word) : known.get(Identifiers.canonical(word));
    if (name == null) {
      throw new SyntaxError(
          SyntaxMessages.UNKNOWN_VARIABLE.with(
              Identifiers.shortened(word), Identifiers.shortened(String.join(", ", given))),
          position);
    }
    return name;
  }

  /**
   * Splits the text from {@code start} to {@code end} into known names, preferring the longest name
   * at each position. Returns an empty list if that is impossible. The text after {@code
   * lettersEnd} is an index, which belongs to the last name.
   */
  List<Token> split(int start, int end, int lettersEnd) {
    if (end - start > MAX_NAME_LENGTH || start == lettersEnd) {
      return List.of();
    }
    // For each position, this holds the end of the first name in a split of the rest, or 0.
    int[] next = new int[lettersEnd - start];
    for (int from = lettersEnd - 1; from >= start; from--) {
      next[from - start] = isValidPiece(from, end, start, end) ? end : 0;
      for (int to = lettersEnd - 1; to > from && next[from - start] == 0; to--) {
        next[from - start] = next[to - start] > 0 && isValidPiece(from, to, start, end) ? to : 0;
      }
    }
    List<Token> pieces = new ArrayList<>();
    for (int from = start; next[0] > 0 && from < end; from = next[from - start]) {
      pieces.add(Objects.requireNonNull(token(from, next[from - start])));
    }
    return model == null || model.isProduct(pieces) ? pieces : List.of();
  }

  /**
   * Returns whether a part of a word is a known name. A function of several arguments counts within
   * a longer word only if a bracket follows it, so that ymax is one name.
   */
  private boolean isValidPiece(int from, int to, int start, int end) {
    Token token = token(from, to);
    return token != null
        && (token.kind() != Token.Kind.FUNCTION
            || Identifiers.arguments(token.text()) == Builtin.Arguments.ONE
            || (from == start && to == end && model == null)
            || text.opens(text.skipBlanks(to)));
  }

  /** Returns the token for a known name, or null if the text between the indexes is not one. */
  @Nullable Token token(int from, int to) {
    String piece = text.between(from, to);
    String canonical = Identifiers.canonical(piece);
    String variable =
        counters.containsKey(canonical)
            ? canonical
            : known.getOrDefault(piece, known.get(canonical));
    if (variable != null) {
      return new Token(Token.Kind.VARIABLE, variable, from);
    }
    if (Identifiers.isReserved(piece)) {
      return new Token(
          Token.Kind.FUNCTION, Objects.requireNonNull(Identifiers.function(piece)), from);
    }
    if (model != null && piece.length() == 1 && text.isLetter(from) && !model.isEuler(from)) {
      return new Token(Token.Kind.VARIABLE, model.parameter(piece), from);
    }
    String constant = Identifiers.constant(piece);
    if (constant != null) {
      return new Token(Token.Kind.CONSTANT, constant, from);
    }
    boolean indexedLetter =
        given.isEmpty()
            && model == null
            && canonical.length() > 1
            && Identifiers.digit(canonical.charAt(1)) >= 0
            && known.containsKey(canonical.substring(0, 1));
    return indexedLetter ? new Token(Token.Kind.VARIABLE, canonical, from) : null;
  }
}
