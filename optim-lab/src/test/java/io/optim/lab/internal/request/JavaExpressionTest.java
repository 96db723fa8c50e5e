package io.optim.lab.internal.request;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Covers the settings that the page does not offer, and so cannot export. */
class JavaExpressionTest {
  private static final List<String> CASES =
      List.of(
          "bfgs line-search=wolfe c1=1e-3 c2=0.5 f-low=-1 target=1e-9 max-seconds=100",
          "gradient line-search=backtracking c1=0.1 step-factor=4 multistart=2",
          "gradient line-search=shrinking step=1 step-factor=3 step-floor=1e-9",
          "fletcher f-low=-1",
          "nelder-mead simplex=0,0;1,0;0,1",
          "hooke-jeeves step-factor=4 acceleration=2",
          "penalty gap=1e-3 inner=nelder-mead step=0.2",
          "genetic elite=1 selection=roulette crossover=arithmetic mutation=uniform",
          "genetic selection=reciprocal crossover=line mutation=gaussian:0.2",
          "genetic selection=rank crossover=blend:0.3 mutation=polynomial",
          "genetic-textbook selection=tournament:3 crossover=sbx");

  /** Builds a method from its name and its settings, with polishing. */
  private static JavaExpression<Optimizer> build(String line) {
    String[] words = (line + " seed=10000000000 max-evaluations=300").split(" ");
    Map<String, String> given =
        Arrays.stream(words)
            .skip(1)
            .map(word -> word.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    return Methods.build(
        words[0],
        Settings.of(option -> Optional.ofNullable(given.get(option.name()))),
        true,
        false);
  }

  @Test
  void theSourceBuildsTheSameOptimizer(@TempDir Path folder) throws Exception {
    List<JavaExpression<Optimizer>> methods =
        CASES.stream().map(JavaExpressionTest::build).toList();
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            methods.stream()
                    .flatMap(method -> method.imports().stream())
                    .map(name -> "import " + name + ";")
                    .collect(Collectors.joining())
                + methods.stream()
                    .map(method -> String.join(".", method.calls()))
                    .collect(
                        Collectors.joining(
                            ",", "public class Example { public static Object[] all = {", "}; }")));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Object[] compiled = (Object[]) loader.loadClass("Example").getField("all").get(null);
      assertThat(Stream.of(compiled).map(method -> run((Optimizer) method)))
          .containsExactlyElementsOf(methods.stream().map(method -> run(method.value())).toList());
    }
  }

  private static String run(Optimizer method) {
    Problem problem =
        Problem.minimize(Formula.parse("(x-0.5)^4 + 3(y-x)^2 + 1"))
            .from(0, 0)
            .within(Bounds.cube(2, -2, 2));
    return method + "\n" + method.solve(problem);
  }

  @Test
  void argumentsAreWrittenAsJavaLiterals() {
    JavaExpression<String> call =
        JavaExpression.call(
            "",
            Math.class,
            "f",
            10.0,
            1e-4,
            1.5e20,
            Double.NEGATIVE_INFINITY,
            7L,
            1L << 32,
            "x",
            new double[][] {{1, 0.5}, {2}});
    assertThat(call.calls())
        .containsExactly(
            "Math.f(10, 1e-4, 1.5e20, Double.NEGATIVE_INFINITY, 7, 4294967296L, \"x\", new"
                + " double[][] {{1, 0.5}, {2}})");
    assertThat(call.imports()).containsExactly("java.lang.Math");
  }
}
