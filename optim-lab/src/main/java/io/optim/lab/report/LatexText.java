package io.optim.lab.report;

import io.optim.core.formula.internal.dialect.Greek;
import java.text.Normalizer;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Escapes plain text so that LaTeX prints it as it was typed. */
final class LatexText {
  /** The command in mathematics mode for each of these symbols, most of which text fonts lack. */
  private static final Map<Integer, String> SYMBOLS =
      symbols(
          """
          − -  ≤ \\le  ⩽ \\le  ≥ \\ge  ⩾ \\ge  ≈ \\approx  ≠ \\ne  ≡ \\equiv  ≪ \\ll  ≫ \\gg  ∼ \\sim  ≃ \\simeq
          ≅ \\cong  ∝ \\propto  ≔ :=  ≺ \\prec  ≻ \\succ  ⪯ \\preceq  ⪰ \\succeq  ⋅ \\cdot  ∙ \\cdot  ∗ \\ast
          ∘ \\circ  ∓ \\mp  ⊕ \\oplus  ⊗ \\otimes  ∕ /  ⁄ /  ∞ \\infty  ∑ \\sum  ∏ \\prod  ∫ \\int  ∂ \\partial
          ∇ \\nabla  ∆ \\Delta  √ \\surd  ∛ {}^3\\!\\surd  ∈ \\in  ∉ \\notin  ∋ \\ni  ⊂ \\subset  ⊃ \\supset
          ⊆ \\subseteq  ⊇ \\supseteq  ∪ \\cup  ∩ \\cap  ∖ \\setminus  ∅ \\emptyset  ∀ \\forall  ∃ \\exists
          ∧ \\wedge  ∨ \\vee  → \\to  ⟶ \\longrightarrow  ← \\leftarrow  ↔ \\leftrightarrow  ⇒ \\Rightarrow
          ⇐ \\Leftarrow  ⇔ \\Leftrightarrow  ↦ \\mapsto  ↑ \\uparrow  ↓ \\downarrow  ‖ \\|  ∥ \\|  ∣ |
          ⊥ \\perp  ⊤ \\top  ∠ \\angle  ⟨ \\langle  ⟩ \\rangle  ⌊ \\lfloor  ⌋ \\rfloor  ⌈ \\lceil  ⌉ \\rceil
          ⋯ \\cdots  ′ {}'  ″ {}''  ℝ \\mathbb{R}  ℕ \\mathbb{N}  ℤ \\mathbb{Z}  ℚ \\mathbb{Q}  ℂ \\mathbb{C}
          ℓ \\ell  ℏ \\hbar  ϕ \\phi  ϵ \\epsilon  ϑ \\vartheta  ϱ \\varrho  ς \\varsigma  ο o  ˆ \\hat{}
          """);

  /**
   * These characters are kept as they are. Any other character with a compatibility form in Unicode
   * (NFKC), such as an italic 𝑥, is replaced by that form.
   */
  private static final String NOT_DECOMPOSED = "\u00a0№…¼½¾´¨";

  private LatexText() {}

  private static Map<Integer, String> symbols(String pairs) {
    return Pattern.compile("(\\S) (\\S+)")
        .matcher(pairs)
        .results()
        .collect(
            Collectors.toUnmodifiableMap(
                pair -> pair.group(1).codePointAt(0), pair -> pair.group(2)));
  }

  static String escape(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(LatexText::escape)
        .collect(Collectors.joining());
  }

  private static String escape(int c) {
    Optional<String> command =
        Greek.name(c).map(name -> "\\" + name).or(() -> Optional.ofNullable(SYMBOLS.get(c)));
    if (command.isPresent()) {
      return "\\ensuremath{" + command.get() + "}";
    }
    String plain = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC);
    if (!plain.equals(Character.toString(c)) && NOT_DECOMPOSED.indexOf(c) < 0) {
      String name = Objects.requireNonNullElse(Character.getName(c), "");
      boolean raised = name.contains("SUPERSCRIPT") || name.startsWith("MODIFIER LETTER");
      return name.contains("SUBSCRIPT")
          ? "\\textsubscript{" + escape(plain) + "}"
          : raised ? "\\textsuperscript{" + escape(plain) + "}" : escape(plain);
    }
    return switch (c) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\textquotedbl{}";
      case '\'' -> "\\textquotesingle{}";
      case '`' -> "\\textasciigrave{}";
      // Braces keep these from forming ligatures, or from being read as part of a command before
      // them.
      case '-', ',', '[', ']', '*' -> "{" + (char) c + "}";
      default -> Character.isISOControl(c) ? " " : Character.toString(c);
    };
  }
}
