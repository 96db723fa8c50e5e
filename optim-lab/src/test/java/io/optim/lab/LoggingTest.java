package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Limits;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.leastsquares.Fit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.ILoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOP_FallbackServiceProvider;

/**
 * Checks that every run is logged, that only the debug level is used, and that nothing is printed.
 * SLF4J chooses its provider once in a JVM, so the runs have a JVM of their own.
 */
class LoggingTest {
  private static final String NEXT_RUN = "next run";

  @Test
  @Timeout(120)
  void everyRunIsLoggedAtDebugLevelOnly(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dslf4j.provider=" + PrintingProvider.class.getName(),
                "-Dslf4j.internal.verbosity=WARN",
                "-cp",
                System.getProperty("java.class.path"),
                Runs.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      int code = process.waitFor();
      String text = Files.readString(output, StandardCharsets.ISO_8859_1);
      assertThat(code).as(text).isZero();
      // The JVM itself may print a notice before the first run.
      List<String> runs = Arrays.stream(text.split(NEXT_RUN + "\\R", -1)).skip(1).toList();
      assertThat(runs)
          .hasSize(2 * (int) Subjects.all().count() + 1)
          .allSatisfy(
              run ->
                  assertThat(run.lines()).isNotEmpty().allMatch(line -> line.startsWith("DEBUG ")));
      assertThat(text).contains("DEBUG CONVERGED", "DEBUG EVALUATION_LIMIT", "DEBUG NOT_FINITE");
    } finally {
      process.destroyForcibly();
    }
  }

  /** Gives each subject a bowl and a function with no value, and makes a fit that has a warning. */
  static final class Runs {
    private Runs() {}

    public static void main(String[] args) {
      for (Subject method : Subjects.all().toList()) {
        Residuals nowhere = Residuals.of(1, (x, r) -> r[0] = Double.NaN);
        solve(method, method.dimension() > 2 ? x -> x[0] * x[0] : method.exactBowl());
        solve(
            method,
            method.has(Subject.Trait.NEEDS_FORMULA)
                ? Formula.parse("ln(-1 - x^2 - y^2)")
                : nowhere);
      }
      System.out.println(NEXT_RUN);
      Fit.model("a*b*x").column("x", 1, 2, 3).observed(2, 4.1, 5.9).solve();
    }

    private static void solve(Subject method, Objective f) {
      System.out.println(NEXT_RUN);
      method.solve(Limits.none().withEvaluations(100), method.posed(Problem.minimize(f)));
    }
  }

  /** SLF4J makes this provider by reflection, so it must be public. */
  public static final class PrintingProvider extends NOP_FallbackServiceProvider {
    @Override
    public ILoggerFactory getLoggerFactory() {
      return name -> new PrintingLogger();
    }
  }

  /** Takes every level, and prints each event as one line that begins with its level. */
  private static final class PrintingLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    @Override
    protected void handleNormalizedLoggingCall(
        Level level, Marker marker, String pattern, Object[] arguments, Throwable thrown) {
      System.out.println(
          level
              + " "
              + MessageFormatter.basicArrayFormat(pattern, arguments).replaceAll("\\R", " "));
    }

    @Override
    protected String getFullyQualifiedCallerName() {
      return getClass().getName();
    }

    @Override
    public boolean isTraceEnabled() {
      return true;
    }

    @Override
    public boolean isDebugEnabled() {
      return true;
    }

    @Override
    public boolean isInfoEnabled() {
      return true;
    }

    @Override
    public boolean isWarnEnabled() {
      return true;
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }
  }
}
