package io.optim.lab.report;

import static io.optim.lab.report.LatexText.escape;

import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.internal.typeset.Typesetting;
import io.optim.lab.study.Table;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a report as a LaTeX document for XeLaTeX, LuaLaTeX or pdfLaTeX. The pictures are in files
 * beside the document.
 */
final class Latex implements Markup {
  private static final String PREAMBLE =
      """
      \\documentclass[11pt,a4paper]{article}
      \\usepackage{iftex,amsmath,amssymb,graphicx,array,booktabs,longtable,float}
      \\usepackage[margin=2cm]{geometry}
      \\ifPDFTeX
        \\usepackage[utf8]{inputenc}
        \\IfFileExists{t2aenc.def}{\\usepackage[T1,T2A]{fontenc}}{\\usepackage[T1]{fontenc}}
      \\else
        \\usepackage{fontspec}
        \\defaultfontfeatures[\\rmfamily,\\sffamily]{}
        % The first of these fonts that is installed: each has Cyrillic letters.
        \\IfFontExistsTF{CMU Serif}{\\setmainfont{CMU Serif}\\setmonofont{CMU Typewriter Text}}{%
        \\IfFontExistsTF{cmunrm.otf}{\\setmainfont{cmunrm.otf}[BoldFont=cmunbx.otf,ItalicFont=cmunti.otf]\\setmonofont{cmuntt.otf}}{%
        \\IfFontExistsTF{DejaVu Serif}{\\setmainfont{DejaVu Serif}[Scale=0.88]\\setmonofont{DejaVu Sans Mono}[Scale=0.88]}{%
        \\IfFontExistsTF{Times New Roman}{\\setmainfont{Times New Roman}\\setmonofont{Courier New}}{}}}}
      \\fi
      \\setlength{\\parindent}{0pt}
      \\setlength{\\parskip}{0.6em}
      \\setlength{\\tabcolsep}{4pt}
      \\sloppy
      \\begin{document}
      """;

  /** The approximate number of characters that fit across the page in the font of a table. */
  private static final double LINE_WIDTH = 108;

  /** The space between two columns. This and the widths below are measured in characters. */
  private static final double COLUMN_GAP = 1.9;

  /** The narrowing of columns stops below this width, even if the table still does not fit. */
  private static final double MIN_COLUMN_WIDTH = 4;

  /** The widest columns are narrowed in steps of this size. */
  private static final double WIDTH_STEP = 0.5;

  private static final double CAPITAL_WIDTH = 1.5;
  private static final double PUNCTUATION_WIDTH = 0.7;
  private static final double CYRILLIC_WIDTH = 1.12;
  private static final double DEFAULT_WIDTH = 1.03;

  /** The first Cyrillic code point. Every character beyond it is measured as Cyrillic. */
  private static final int CYRILLIC_BLOCK = 0x400;

  /** Matches 30 characters of a word, with any combining marks, unless they end the word. */
  private static final Pattern LONG_WORD_PIECE = Pattern.compile("\\S{30}\\p{M}*+(?=\\S)");

  private final StringBuilder document = new StringBuilder(PREAMBLE);

  Latex(Wording words) {
    document.append("\\renewcommand{\\figurename}{").append(words.say("Figure")).append("}\n");
  }

  @Override
  public void titlePage(TitlePage titlePage) {
    document.append("\\begin{titlepage}\n\\centering\n\\vspace*{0pt}\n");
    large(titlePage.above());
    document
        .append("\\vspace{\\stretch{2}}\n{\\LARGE\\bfseries ")
        .append(escape(titlePage.title()))
        .append("\\par}\n\\vspace{2cm}\n");
    large(titlePage.below());
    document.append("\\vspace*{\\stretch{3}}\n\\end{titlepage}\n");
  }

  private void large(List<String> lines) {
    lines.stream()
        .flatMap(String::lines)
        .forEach(line -> document.append("{\\large ").append(escape(line)).append("\\par}\n"));
  }

  @Override
  public void heading(int level, String text) {
    document
        .append("\n\\")
        .append("sub".repeat(level - 1))
        .append("section{")
        .append(escape(text))
        .append("}\n");
  }

  @Override
  public void paragraph(String text) {
    text.lines().forEach(line -> document.append(escape(line)).append("\n\n"));
  }

  /** Sets the formula as inline mathematics, because TeX breaks that between terms by itself. */
  @Override
  public void mathematics(Function<Typesetting.Notation, String> line) {
    document
        .append("\\begin{center}\n\\setlength{\\lineskip}{0.6em}$\\displaystyle ")
        .append(line.apply(new Tex()))
        .append("$\n\\end{center}\n");
  }

  /** Writes a table. If it is too wide for the page, its widest columns are narrowed and wrap. */
  @Override
  public void table(Table table) {
    double[] widths =
        IntStream.range(0, table.header().size())
            .mapToDouble(
                i ->
                    Stream.concat(Stream.of(table.header()), table.rows().stream())
                        .mapToDouble(row -> width(row.get(i)))
                        .max()
                        .orElseThrow())
            .toArray();
    double available = LINE_WIDTH - COLUMN_GAP * widths.length;
    double maxWidth =
        DoubleStream.iterate(available, c -> c - WIDTH_STEP)
            .filter(
                c ->
                    c < MIN_COLUMN_WIDTH
                        || Arrays.stream(widths).map(w -> Math.min(w, c)).sum() <= available)
            .findFirst()
            .orElseThrow();
    String columns =
        Arrays.stream(widths)
            .mapToObj(
                w ->
                    w <= maxWidth
                        ? "l"
                        : ">{\\raggedright\\arraybackslash}p{"
                            + Numbers.brief(maxWidth / LINE_WIDTH)
                            + "\\linewidth}")
            .collect(Collectors.joining());
    document
        .append("{\\footnotesize\n\\begin{longtable}{")
        .append(columns)
        .append("}\n\\toprule\n")
        .append(row(table.header()))
        .append("\\midrule\n\\endhead\n");
    table.rows().forEach(cells -> document.append(row(cells)));
    document.append("\\bottomrule\n\\end{longtable}}\n");
  }

  private static double width(String cell) {
    return cell.chars().mapToDouble(Latex::characterWidth).sum();
  }

  private static double characterWidth(int c) {
    if (Character.isUpperCase(c)) {
      return CAPITAL_WIDTH;
    }
    if (".,() -".indexOf(c) >= 0) {
      return PUNCTUATION_WIDTH;
    }
    return c > CYRILLIC_BLOCK ? CYRILLIC_WIDTH : DEFAULT_WIDTH;
  }

  private static String row(List<String> cells) {
    return cells.stream()
        .map(LatexText::escape)
        .collect(Collectors.joining(" & ", "{}", " \\\\\n"));
  }

  @Override
  public void figure(String file, byte[] png, String caption) {
    document
        .append("\\begin{figure}[H]\n\\centering\n\\includegraphics[width=0.86\\linewidth]{")
        .append(file)
        .append("}\n\\caption{")
        .append(escape(caption))
        .append("}\n\\end{figure}\n");
  }

  /**
   * Writes a listing as escaped text. A verbatim environment would not wrap, and could be ended by
   * the listing itself.
   */
  @Override
  public void listing(String text) {
    document.append("\\begin{flushleft}\\ttfamily\\small\\setlength{\\parskip}{0pt}\n");
    text.lines()
        .forEach(
            line ->
                document
                    .append("\\mbox{}")
                    .append(breakable(line.replace("\t", "    ")))
                    .append("\\par\n"));
    document.append("\\end{flushleft}\n");
  }

  /**
   * Escapes a line of a listing, and lets a long word such as a formula break between its pieces.
   * The line of the LaTeX source is broken there too.
   */
  private static String breakable(String line) {
    StringJoiner pieces = new StringJoiner("\\allowbreak%\n");
    int from = 0;
    for (Matcher piece = LONG_WORD_PIECE.matcher(line); piece.find(); from = piece.end()) {
      pieces.add(spaced(line.substring(from, piece.end())));
    }
    return pieces.add(spaced(line.substring(from))).toString();
  }

  private static String spaced(String text) {
    return escape(text).replace(" ", "\\ ");
  }

  @Override
  public String finish() {
    return document + "\\end{document}\n";
  }

  /** The notation of TeX's mathematics mode. */
  private record Tex() implements Typesetting.Notation {
    @Override
    public String number(String digits) {
      return digits;
    }

    @Override
    public String variable(String name) {
      return name.matches("[A-Za-zα-ω]") ? escape(name) : "\\text{\\itshape " + escape(name) + "}";
    }

    @Override
    public String function(String name, String index) {
      return "\\operatorname{" + escape(name) + "}" + (index.isEmpty() ? "" : "_{" + index + "}");
    }

    @Override
    public String operator(char symbol) {
      return switch (symbol) {
        case '−' -> "-";
        case '≤' -> "\\le ";
        case '≥' -> "\\ge ";
        case '·' -> "\\cdot ";
        case '/' -> "\\mathbin{\\big/}";
        case ',' -> ",\\allowbreak ";
        default -> String.valueOf(symbol);
      };
    }

    @Override
    public String bracket(char open, String inside, char close) {
      return "{\\left" + open + inside + "\\right" + close + "}";
    }

    @Override
    public String fraction(String above, String below) {
      return "\\frac{" + above + "}{" + below + "}";
    }

    @Override
    public String power(String base, String exponent) {
      return base + "^{" + exponent + "}";
    }

    @Override
    public String subscript(String base, String index) {
      return base + "_{" + index + "}";
    }

    @Override
    public String root(String inside) {
      return "\\sqrt{" + inside + "}";
    }

    @Override
    public String cubeRoot(String inside) {
      return "\\sqrt[3]{" + inside + "}";
    }

    @Override
    public String looseBracket(char bracket) {
      return (bracket == '(' ? "\\bigl" : "\\bigr") + bracket;
    }

    /**
     * Returns a newline. TeX breaks after an operator by itself, but the lines of the source must
     * be short enough for its input buffer.
     */
    @Override
    public String breakPoint() {
      return "\n";
    }
  }
}
