package io.optim.core.formula.internal.dialect;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Translates typed text into plain text in one pass. It handles the notation of programming
 * languages and of typeset Unicode itself, and leaves LaTeX to {@link LatexTranslator}, with which
 * it shares its position in the text.
 */
final class DialectTranslator {
  private static final String SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final String SUPERSCRIPTS =
      SUPERSCRIPT_DIGITS + "⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵝᵞᵟᶿᵠᵡ";
  private static final Pattern SUPERSCRIPT_RUN = Pattern.compile("[" + SUPERSCRIPTS + "]++");
  private static final Pattern SUBSCRIPT_RUN =
      Pattern.compile("[₀-₉]{0,9}+[ᵢⱼₖₗₘₙ][ᵢⱼₖₗₘₙ₀-₉₊₋₌]*+");
  private static final Pattern POWER_THEN_INDEX =
      Pattern.compile(
          "(\\^\\{[^{}]{0,40}+}|\\^[0-9]{1,9}+|["
              + SUPERSCRIPT_DIGITS
              + "]{1,9}+)(_\\{[^{}]{0,40}+}|_[0-9]++|_\\p{L}|[₀-₉]++)");
  private static final Pattern CONTINUATION = Pattern.compile("\\.{3}[ \\t]*+\\R");
  private static final Pattern LIBRARY_PREFIX =
      Pattern.compile(
          "(?:(?:java\\.lang\\.)?(?:Strict|Fast)?Math|math|np|numpy|jnp|torch|sympy|sp|(?:scipy\\.)?special)\\.(?=\\w++\\s*+\\(|(?i:pi|e)\\b)|std::|M_(?=PI\\b)");

  private final String typed;
  private final List<String> variables;
  private final PlainText plain;
  private final LatexTranslator latex;
  private int position;

  DialectTranslator(String typed, List<String> variables) {
    this.typed = typed;
    this.variables = variables;
    plain = new PlainText(typed.length());
    latex = new LatexTranslator(this, variables, typed.stripLeading().startsWith("$"));
  }

  PlainText translate() {
    translateUntil(typed.length());
    return plain;
  }

  /** Translates the next character, or the whole construct that begins there. */
  void step() {
    char c = peek(0);
    if ((c == '^' || SUPERSCRIPT_DIGITS.indexOf(c) >= 0)
        && plain.endsInLetter()
        && swapPowerAndIndex()) {
      return;
    }
    if (latex.step() || (c >= 'A' && c <= 'z' && !plain.endsInLetter() && skipLibraryPrefix())) {
      return;
    }
    if (c == '.' && peek(1) == '.' && take(CONTINUATION) != null) {
      write(" ", position - 1);
    } else if (c == '.' && "*/^".indexOf(peek(1)) >= 0) {
      position++;
    } else if (c < 0x80) {
      plain.write(c, position++);
    } else {
      translateUnicode();
    }
  }

  private void translateUntil(int end) {
    while (position < end) {
      step();
    }
  }

  /** Skips a prefix such as {@code Math.} or {@code np.}, and returns whether there was one. */
  private boolean skipLibraryPrefix() {
    Matcher prefix = Character.isLetter(peek(1)) || peek(1) == '_' ? match(LIBRARY_PREFIX) : null;
    if (prefix == null || variables.contains(prefix.group() + "PI")) {
      return false;
    }
    write(" ", position);
    position = prefix.end();
    return true;
  }

  /**
   * Rewrites a power that precedes an index, so that x^4_1 becomes x_1^4. Returns whether it did.
   */
  private boolean swapPowerAndIndex() {
    Matcher both = match(POWER_THEN_INDEX);
    if (both == null) {
      return false;
    }
    position = both.start(2);
    translateUntil(both.end());
    write(" ", both.start());
    position = both.start();
    translateUntil(both.end(1));
    write(" ", both.end(1));
    position = both.end();
    return true;
  }

  private void translateUnicode() {
    int start = position;
    Matcher superscript = take(SUPERSCRIPT_RUN);
    if (superscript != null) {
      write(power(superscript.group(), start), start);
      return;
    }
    Matcher subscript = take(SUBSCRIPT_RUN);
    if (subscript != null) {
      write("_{" + normalized(subscript.group()) + "}", start);
      return;
    }
    int c = typed.codePointAt(position);
    position += Character.charCount(c);
    String symbol = Character.toString(c);
    write(
        switch (symbol) {
          case "ˆ", "˄", "∧", "‸", "⌃", "↑" -> "^";
          case "→", "⟶", "⇒", "↦" -> "->";
          case "∑" -> " sum";
          case "∏" -> " prod";
          case "∛" -> " cbrt ";
          case "∣" -> "|";
          case "〖" -> "(";
          case "〗" -> ")";
          default ->
              isStyled(c) && variables.stream().noneMatch(name -> name.contains(symbol))
                  ? normalized(symbol)
                  : symbol;
        },
        start);
  }

  /** Returns the plain text of a run of superscripts, as a power. */
  private static String power(String superscript, int position) {
    String exponent = normalized(superscript);
    if (exponent.equals("−")) {
      throw new SyntaxError(SyntaxMessages.LONE_SUPERSCRIPT_MINUS, position);
    }
    return exponent.matches("−?[0-9]++")
        ? "^" + exponent + " "
        : "^(" + exponent.replaceAll("(?<=[\\p{L})])(?=[0-9])", "^") + ")";
  }

  /**
   * Returns whether a character is an italic, bold or full-width form, as word processors produce.
   */
  private static boolean isStyled(int c) {
    Character.UnicodeBlock block = Character.UnicodeBlock.of(c);
    return Character.UnicodeBlock.MATHEMATICAL_ALPHANUMERIC_SYMBOLS.equals(block)
        || (c >= '！' && c <= '～')
        || "ℎℯⅇ".indexOf(c) >= 0;
  }

  private static String normalized(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC);
  }

  int position() {
    return position;
  }

  boolean isAtEnd() {
    return position >= typed.length();
  }

  char peek(int ahead) {
    return position + ahead < typed.length() ? typed.charAt(position + ahead) : '\0';
  }

  void skip() {
    position++;
  }

  void write(String text, int origin) {
    plain.write(text, origin);
  }

  /** Consumes a match of the pattern at the current position and returns it, or returns null. */
  @Nullable Matcher take(Pattern pattern) {
    Matcher matcher = match(pattern);
    position = matcher == null ? position : matcher.end();
    return matcher;
  }

  private @Nullable Matcher match(Pattern pattern) {
    Matcher matcher = pattern.matcher(typed).region(position, typed.length());
    return matcher.lookingAt() ? matcher : null;
  }
}
