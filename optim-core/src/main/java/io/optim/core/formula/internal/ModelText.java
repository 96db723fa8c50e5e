package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.PlainText;
import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.formula.internal.dialect.SyntaxMessages;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A parsed model for a fit, such as {@code y = a*exp(-b*x)}.
 *
 * @param tape the right side, whose variables are its columns and parameters in natural order
 * @param left the left side, such as y or ln(y), if there is one; it has exactly one variable
 * @param declared the names in the brackets of a left side such as {@code V(t)}
 * @param warnings the warnings about text that may not mean what was intended
 */
public record ModelText(
    Tape tape, Optional<Tape> left, List<String> declared, List<String> warnings) {
  /**
   * A fit stores the values of a block of data rows for each operation, which takes 40 MB at this
   * limit.
   */
  private static final int MAX_OPERATIONS = 10_000;

  private static final int MAX_CHARACTERS = 100_000;
  private static final Pattern HEADING =
      Pattern.compile("\\s*+(\\p{L}[\\p{L}0-9₀-₉_{}]*+)\\s*+(\\([^()]*+\\))?\\s*+:?");
  private static final Pattern AMPLITUDE = Pattern.compile("(?<!\\p{L})([aA])(sin|cos)(?!h)");

  /**
   * Parses a model. Every name that is not a column is a parameter. The given columns and
   * parameters are never split into products.
   *
   * @throws SyntaxError if the text is not a valid model
   */
  public static ModelText read(String typed, List<String> columns, List<String> parameters) {
    if (typed.length() > MAX_CHARACTERS) {
      throw new SyntaxError(SyntaxMessages.MODEL_TOO_LONG, MAX_CHARACTERS);
    }
    List<String> names = Stream.concat(columns.stream(), parameters.stream()).distinct().toList();
    PlainText plain = PlainText.of(typed, names);
    try {
      return ofPlain(plain.toString(), columns, names);
    } catch (SyntaxError error) {
      throw error.inTypedText(plain);
    }
  }

  private static ModelText ofPlain(String text, List<String> columns, List<String> names) {
    int sign = separator(text);
    FormulaFrame frame =
        FormulaFrame.of(
            sign < 0 ? text : text.substring(0, sign) + "=" + text.substring(sign + 1),
            List.of("min", "max"));
    if (frame.goal() != ParsedFormula.Goal.UNSPECIFIED) {
      throw new SyntaxError(
          SyntaxMessages.MODEL_WITH_GOAL, frame.end() < text.length() ? frame.end() : 0);
    }
    Matcher heading = HEADING.matcher(text).region(0, Math.max(0, sign));
    boolean named =
        heading.matches()
            && (heading.group(2) == null || Identifiers.function(heading.group(1)) == null);
    List<String> declared = named || sign < 0 ? frame.declared() : List.of();
    AmbiguityWarnings warnings = new AmbiguityWarnings();
    Optional<Tape> left = Optional.empty();
    if (sign >= 0 && !text.substring(0, sign).isBlank()) {
      // A lone name on the left is the response, even if it could be split.
      List<String> known =
          named && Identifiers.isVariable(heading.group(1))
              ? with(names, List.of(heading.group(1)))
              : names;
      left =
          Optional.of(parseSide(text, 0, named ? heading.end(1) : sign, columns, known, warnings));
      if (left.get().variables().size() != 1) {
        throw new SyntaxError(SyntaxMessages.MODEL_LEFT_SIDE, 0);
      }
    }
    Tape tape =
        parseSide(
            text,
            Math.max(sign + 1, frame.start()),
            frame.end(),
            columns,
            with(names, declared),
            warnings);
    warnOfAmbiguities(text, tape, columns, warnings);
    return new ModelText(tape, left, declared, warnings.all());
  }

  /**
   * Returns the names, followed by those further ones that are not just other spellings of them.
   */
  private static List<String> with(List<String> names, List<String> more) {
    Set<String> known = names.stream().map(Identifiers::canonical).collect(Collectors.toSet());
    return Stream.concat(
            names.stream(),
            more.stream().filter(name -> !known.contains(Identifiers.canonical(name))))
        .toList();
  }

  /** Returns the index of the first = or ~ outside brackets, or −1 if there is none. */
  private static int separator(String text) {
    SourceText all = new SourceText(text);
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      depth += all.opens(i) ? 1 : all.closes(i) ? -1 : 0;
      if (depth == 0 && (all.at(i) == '~' || (all.at(i) == '=' && all.at(i + 1) != '>'))) {
        return i;
      }
    }
    return -1;
  }

  private static Tape parseSide(
      String text,
      int from,
      int to,
      List<String> columns,
      List<String> names,
      AmbiguityWarnings warnings) {
    SourceText side = new SourceText(text.substring(0, Math.max(from, to)));
    TapeWriter writer =
        Parser.read(side, from, SymbolTable.ofModel(side, names, columns), warnings);
    if (writer.size() > MAX_OPERATIONS) {
      throw new SyntaxError(SyntaxMessages.MODEL_TOO_MANY_OPERATIONS, from);
    }
    return writer.finish(Identifiers.inNaturalOrder(writer.variables()));
  }

  /**
   * Warns where asin may mean a·sin, and where a parameter such as x2 may mean a column's square.
   */
  private static void warnOfAmbiguities(
      String text, Tape tape, List<String> columns, AmbiguityWarnings warnings) {
    Matcher amplitude = AMPLITUDE.matcher(text);
    if (amplitude.find()) {
      warnings.add(
          AmbiguityMessages.AMPLITUDE_AS_INVERSE,
          amplitude.group(),
          amplitude.group(1),
          amplitude.group(2));
    }
    for (String name : tape.variables()) {
      String stem = Identifiers.stem(name);
      boolean lostPower =
          name.matches("\\p{L}+[2-9]")
              && !columns.contains(name)
              && !tape.variables().contains(stem + 1)
              && (columns.contains(stem) || columns.contains(stem.substring(1)));
      if (lostPower) {
        warnings.add(
            AmbiguityMessages.POWER_AS_PARAMETER, name, stem + "^" + name.substring(stem.length()));
      }
    }
  }

  /** Returns the name of the variable on the left side, if there is a left side. */
  public Optional<String> response() {
    return left.map(side -> side.variables().get(0));
  }

  /** Returns whether the left side is a function of the response, such as its logarithm. */
  public boolean transforms() {
    return left.filter(side -> side.size() > 1).isPresent();
  }

  /** Returns whether a column with this name can be mentioned in a model. */
  public static boolean isName(String name) {
    return Identifiers.isVariable(name) && name.length() <= SymbolTable.MAX_NAME_LENGTH;
  }

  /** Returns whether two spellings denote one name, as b_1 and b1 do. */
  public static boolean isSameName(String one, String other) {
    return isName(one)
        && isName(other)
        && Identifiers.canonical(one).equals(Identifiers.canonical(other));
  }

  /** Returns the model as it was understood, in plain text. */
  @Override
  public String toString() {
    return left.map(side -> side + " = ").orElse("") + tape;
  }
}
