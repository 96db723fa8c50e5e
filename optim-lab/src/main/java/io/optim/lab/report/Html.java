package io.optim.lab.report;

import static io.optim.lab.internal.typeset.MathMl.element;
import static io.optim.lab.internal.typeset.MathMl.escape;

import io.optim.lab.internal.language.Wording;
import io.optim.lab.internal.typeset.MathMl;
import io.optim.lab.internal.typeset.Typesetting;
import io.optim.lab.study.Table;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes a report as one HTML page that needs no network. Formulas are MathML, and the pictures are
 * embedded in the page.
 */
final class Html implements Markup {
  private static final String STYLE =
      """
      body { font: 17px/1.5 Georgia, 'DejaVu Serif', serif; color: #111; background: #fff; max-width: 58em; margin: auto; padding: 1em; }
      header { text-align: center; padding: 2em 0; break-after: page; }
      h1 { margin: 1.5em 0; }
      h1, p { overflow-wrap: anywhere; }
      p { white-space: pre-line; }
      h2 { border-bottom: 1px solid #bbb; margin-top: 2em; }
      .table { overflow-x: auto; }
      table { border-collapse: collapse; margin: 1em auto; font: 13px/1.4 system-ui, sans-serif; font-variant-numeric: tabular-nums; border-block: 2px solid #111; }
      th, td { padding: .2em .7em; text-align: left; vertical-align: top; }
      .word { white-space: nowrap; }
      th { border-bottom: 1px solid #111; }
      tbody tr:nth-child(even) { background: #f4f4f4; }
      figure { margin: 1.5em 0; text-align: center; break-inside: avoid; }
      img { max-width: min(100%, 900px); }
      .formula { text-align: center; line-height: 2.2; margin: 1em 0; }
      pre { background: #f4f4f4; padding: 1em; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 14px; }
      """;
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="%s">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      """;

  private final StringBuilder page = new StringBuilder();
  private final Wording words;
  private int figures;

  Html(Wording words) {
    this.words = words;
  }

  @Override
  public void titlePage(TitlePage titlePage) {
    page.append(HEAD.replace("%s", words.language()))
        .append(element("title", titlePage.title()))
        .append("\n<style>\n")
        .append(STYLE)
        .append("</style>\n</head>\n<body>\n<header>");
    titlePage.above().forEach(this::paragraph);
    page.append(element("h1", titlePage.title()));
    titlePage.below().forEach(this::paragraph);
    page.append("</header>\n");
  }

  @Override
  public void heading(int level, String text) {
    page.append(element("h" + (level + 1), text)).append('\n');
  }

  @Override
  public void paragraph(String text) {
    page.append(element("p", text)).append('\n');
  }

  @Override
  public void mathematics(Function<Typesetting.Notation, String> line) {
    page.append("<div class=\"formula\">").append(MathMl.of(line)).append("</div>\n");
  }

  @Override
  public void table(Table table) {
    page.append("<div class=\"table\"><table>\n<thead>")
        .append(row("th", table.header()))
        .append("</thead>\n<tbody>\n");
    table.rows().forEach(cells -> page.append(row("td", cells)).append('\n'));
    page.append("</tbody></table></div>\n");
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(
            cell ->
                "<"
                    + tag
                    + (cell.contains(" ") ? ">" : " class=\"word\">")
                    + escape(cell)
                    + "</"
                    + tag
                    + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>"));
  }

  @Override
  public void figure(String file, byte[] png, String caption) {
    page.append("<figure><img alt=\"")
        .append(escape(caption))
        .append("\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(png))
        .append("\">")
        .append(element("figcaption", words.say("Figure") + " " + ++figures + ". " + caption))
        .append("</figure>\n");
  }

  @Override
  public void listing(String text) {
    page.append(element("pre", text)).append('\n');
  }

  @Override
  public String finish() {
    return page + "</body>\n</html>\n";
  }
}
