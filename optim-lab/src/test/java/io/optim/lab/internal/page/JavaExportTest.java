package io.optim.lab.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.optim.lab.internal.request.Methods;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaExportTest {
  /** A value for every setting, none of which is its default. */
  private static final String SETTINGS =
      "line-search=golden interval=0:2 search-tolerance=1e-3 offset=1e-4 step=0.3 restart=3"
          + " initial-matrix=0.5 omega=0.9 phi=0.3 memory=2 mu=10 mu-factors=0.25,3 r=2 r-factor=5"
          + " population=12 crossover-rate=0.7 mutation-rate=0.2 sigma=0.1 seed=7"
          + " gradient-tolerance=1e-4 value-tolerance=1e-7 step-tolerance=1e-6 max-iterations=9"
          + " max-evaluations=300";

  private static Form form(String... words) {
    JsonObject json = new JsonObject();
    Stream.of(String.join(" ", words).split(" "))
        .map(word -> word.split("=", 2))
        .forEach(pair -> json.addProperty(pair[0], pair[1]));
    return new Form(new Fields(json));
  }

  private static List<Form> forms() {
    List<String> refuseBounds =
        List.of(
            "fletcher-reeves",
            "polak-ribiere",
            "polak-ribiere-plus",
            "newton",
            "newton-cg",
            "marquardt");
    String free = "formula=exp(x)-3x+sin(2x)/4 from=2.5";
    String bounded =
        "method="
            + Methods.names().stream()
                .filter(name -> !refuseBounds.contains(name))
                .collect(Collectors.joining(","));
    String unbounded = "method=" + String.join(",", refuseBounds);
    List<Form> forms =
        new ArrayList<>(
            List.of(
                form(free, "box=-1:3", bounded, "max-evaluations=400"),
                form(free, "box=-1:3", bounded, SETTINGS),
                form(free, unbounded),
                form(free, unbounded, SETTINGS),
                form(
                    "formula=x*y maximize=yes from=0.1,0.2 box=0:,:4 subject-to=x+y<=2"
                        + " method=auto,standard,penalty,barrier",
                    SETTINGS,
                    "initial-matrix=2,1;1,2")));
    Stream.of(
            "analytic",
            "cubic",
            "quadratic",
            "wolfe",
            "backtracking",
            "fletcher",
            "constant",
            "shrinking")
        .map(
            search ->
                form(
                    "function=rosenbrock method=dfp,broyden,broyden-family,lbfgs,steepest",
                    SETTINGS,
                    "initial-matrix=1e-3,0;0,2e-3 step=1e-3 line-search=" + search,
                    "restart=" + List.of("never", "n", "powell").get(search.length() % 3)))
        .forEach(forms::add);
    return forms;
  }

  @Test
  void theProgramPrintsThePagesResults(@TempDir Path folder) throws Exception {
    assertThat(Form.SETTINGS).allMatch(name -> SETTINGS.contains(name + "="));
    List<Form> forms = forms();
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
    for (int k = 0; k < forms.size(); k++) {
      String text =
          new JavaExport(forms.get(k))
              .text()
              .replace("Example", "Example" + k)
              .replace("String[] args", "java.io.PrintStream out")
              .replace("System.out", "out");
      arguments.add(Files.writeString(folder.resolve("Example" + k + ".java"), text).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      for (int k = 0; k < forms.size(); k++) {
        Form form = forms.get(k);
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        loader
            .loadClass("Example" + k)
            .getMethod("main", PrintStream.class)
            .invoke(null, new PrintStream(printed, true, StandardCharsets.UTF_8));
        assertThat(printed.toString(StandardCharsets.UTF_8))
            .isEqualToNormalizingNewlines(
                form.methods().stream()
                    .map(method -> form.optimizer(method).solve(form.problem()) + "\n")
                    .collect(Collectors.joining()));
      }
    }
  }
}
