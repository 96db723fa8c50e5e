package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Cause;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles and runs each Java block of the manual. A line that ends in {@code // prints TEXT} must
 * print that text. The blocks of a page run in order, as one method.
 */
class DocsTest {
  private static final Pattern BLOCK = Pattern.compile("```java\\n(.*?)```", Pattern.DOTALL);
  private static final String IMPORTS =
      Stream.of(
              "core",
              "core.function",
              "core.formula",
              "core.interop",
              "core.stationary",
              "stopping",
              "linesearch",
              "quasinewton",
              "genetic",
              "leastsquares",
              "constrained",
              "derivativefree",
              "auto",
              "lab.data",
              "lab.program",
              "testfunctions",
              "lab.study",
              "lab.plot",
              "lab.report")
          .map(name -> "import io.optim." + name + ".*;")
          .collect(Collectors.joining());

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      return Stream.concat(
          Stream.of(Path.of("../README.md")),
          docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theJavaRunsAndPrintsWhatItSays(Path page, @TempDir Path work) throws Exception {
    String code =
        BLOCK
            .matcher(Files.readString(page))
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    Map<Boolean, String> lines =
        code.lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Path source =
        Files.writeString(
            work.resolve("Page.java"),
            (page.endsWith("README.md") ? "" : IMPORTS)
                + lines.get(true)
                + "public class Page { public static void run(java.io.PrintStream out,"
                + " java.nio.file.Path folder) throws Exception {\n"
                + lines.get(false).replace("System.out", "out")
                + "\n}}");
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    printed,
                    printed,
                    "-proc:none",
                    "-encoding",
                    "UTF-8",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .as("%s", printed)
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {work.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Page")
          .getMethod("run", PrintStream.class, Path.class)
          .invoke(null, new PrintStream(printed, true, StandardCharsets.UTF_8), work);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .containsSubsequence(
            Stream.concat(
                    Stream.of(""),
                    Pattern.compile("// prints (.*)")
                        .matcher(code)
                        .results()
                        .map(claim -> claim.group(1)))
                .toList());
  }

  @Test
  void everyCauseIsInTheManual() throws IOException {
    assertThat(Files.readString(Path.of("../docs/stopping.md")))
        .contains(
            Stream.of(Cause.class.getFields()).map(cause -> "`" + cause.getName() + "`").toList());
  }

  @Test
  void everyClassThatTheArchitectureNamesExists() throws IOException {
    List<String> named =
        Pattern.compile("`([A-Z]\\w+)(?<!Test)[`.]")
            .matcher(Files.readString(Path.of("../docs/architecture.md")))
            .results()
            .map(name -> name.group(1))
            .toList();
    assertThat(named)
        .hasSizeGreaterThan(40)
        .isSubsetOf(SourceTree.FILES.stream().map(SourceTree::typeName).toList());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    assertThat(
            Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)")
                .matcher(Files.readString(page))
                .results()
                .map(link -> page.resolveSibling(link.group(1))))
        .allMatch(Files::exists);
  }
}
