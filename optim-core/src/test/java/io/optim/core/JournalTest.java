package io.optim.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Residuals;
import io.optim.core.function.TwiceDifferentiableObjective;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JournalTest {
  private final List<Double> asked = new ArrayList<>();
  private Path file;
  private Problem problem;

  @BeforeEach
  void pose(@TempDir Path folder) {
    file = folder.resolve("run.journal");
    problem =
        Problem.minimize(
                x -> {
                  asked.add(x[0]);
                  return Math.abs(x[0] - 2) / 3;
                })
            .from(0)
            .recordedIn(file);
  }

  /** A user's own method, which does its work in its one step. */
  private static Optimizer doing(Consumer<Evaluator> work) {
    return Optimizer.of(
        new Method() {
          @Override
          public Stepper start(Evaluator f) {
            return new Stepper() {
              @Override
              public Point current() {
                return f.best();
              }

              @Override
              public Optional<Verdict> step() {
                work.accept(f);
                return Optional.of(Verdict.of(Status.NO_PROGRESS, () -> "done"));
              }

              @Override
              public double stepSize() {
                return 0;
              }
            };
          }

          @Override
          public boolean honoursBounds() {
            return true;
          }

          @Override
          public boolean honoursConstraints() {
            return true;
          }
        },
        Limits.none().withIterations(10));
  }

  private static Optimizer asking(double... places) {
    return doing(
        f ->
            Arrays.stream(places)
                .forEach(
                    t ->
                        f.values(
                            IntStream.range(0, f.dimension()).mapToDouble(i -> t + i).toArray())));
  }

  private void assertRefused(Problem other, String words) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> asking(1).solve(other))
        .withMessageContaining(file.toString())
        .withMessageContaining(words);
    assertThat(file).hasBinaryContent(before);
  }

  /** The file was written apart from the library, from the format in the manual. */
  @Test
  void version1StillOpens() throws IOException {
    Files.copy(getClass().getResourceAsStream("/version-1.journal"), file);
    Journal journal = Journal.read(file);
    assertThat(journal.evaluations()).isEqualTo(4);
    assertThat(journal.seed()).hasValue(42);
    assertThat(journal.bestPoint().orElseThrow()).containsExactly(0.5, 0.5);
    assertThat(journal.bestValue()).hasValue(0.5);
    TwiceDifferentiableObjective never =
        new TwiceDifferentiableObjective() {
          @Override
          public double valueAndGradient(double[] x, double[] gradient) {
            throw new AssertionError("called again");
          }

          @Override
          public void hessian(double[] x, double[][] hessian) {
            throw new AssertionError("called again");
          }
        };
    Result result =
        doing(
                f -> {
                  assertThat(f.chooseSeed()).isEqualTo(42);
                  Point start = f.startingPoint();
                  assertThat(start.gradient()).containsExactly(2, 4);
                  assertThat(start.jacobian()).isDeepEqualTo(new double[][] {{1, 1}});
                  double[][] hessian = new double[2][2];
                  f.hessian(start, hessian);
                  assertThat(hessian).isDeepEqualTo(new double[][] {{2, 0}, {0, 2}});
                  assertThat(f.values(new double[][] {{1e-300, 4}, {0, -0.0}, {0.5, 0.5}}))
                      .containsExactly(16, 0, 0.5);
                })
            .solve(
                Problem.minimize(never)
                    .from(1, 2)
                    .within(
                        Bounds.of(
                            new double[] {-0.1, -5}, new double[] {Double.POSITIVE_INFINITY, 5}))
                    .subjectTo(Constraint.atLeast((DifferentiableObjective) never, 1))
                    .recordedIn(file, "a \"bowl\", with a floor"));
    assertThat(result.evaluations()).isEqualTo(4);
  }

  @Test
  void aFileCutAtAnyByteResumesToTheSameFile() throws IOException {
    asking(0.1, 2.5, 0.1).solve(problem);
    String whole = Files.readString(file);
    for (int length = 0; length < whole.length(); length++) {
      Files.writeString(file, whole.substring(0, length));
      long kept = Journal.read(file).evaluations();
      asked.clear();
      asking(0.1, 2.5, 0.1, 7).solve(problem);
      assertThat(kept)
          .isEqualTo(
              Math.max(
                  0, whole.substring(0, length + 1).chars().filter(c -> c == '\n').count() - 4));
      assertThat(asked).hasSize(4 - (int) kept);
      assertThat(Files.readString(file)).startsWith(whole).hasLineCount(8);
    }
  }

  static Stream<UnaryOperator<String>> harmlessChanges() {
    return Stream.of(
        text -> text.replace("\n", "\r\n"),
        text -> "\ufeff" + text,
        text -> text.replace("\"", ""),
        text -> text + "\n\n",
        text -> text + "\0".repeat(200_000));
  }

  @ParameterizedTest
  @MethodSource("harmlessChanges")
  void survivesAnEditorOrAPowerCut(UnaryOperator<String> change) throws IOException {
    asking(1, 2).solve(problem);
    Files.writeString(file, change.apply(Files.readString(file)));
    asking(1, 2, 3).solve(problem);
    assertThat(asked).containsExactly(1.0, 2.0, 3.0);
    assertThat(Journal.read(file).evaluations()).isEqualTo(3);
  }

  @Test
  void anotherPathLosesNothing() throws IOException {
    asking(1, 2.25, 3).solve(problem);
    String first = Files.readString(file);
    assertThat(asking(5, 3).solve(problem.from(9)).evaluations()).isEqualTo(2);
    assertThat(asked).containsExactly(1.0, 2.25, 3.0, 5.0);
    assertThat(Files.readString(file)).startsWith(first);
    assertThat(Journal.read(file))
        .hasToString("4 evaluations, the best f = 0.08333333333 at (2.25)");
  }

  @Test
  void theBestPointFollowsTheGoalAndTheConstraints() {
    asking(1, 2, 3)
        .solve(Problem.maximize(x -> x[0] == 3 ? Double.NaN : x[0]).from(0).recordedIn(file));
    assertThat(Journal.read(file).bestValue()).hasValue(2);
    Path other = file.resolveSibling("other");
    asking(1, 3, 2).solve(problem.subjectTo(Constraint.atLeast(x -> x[0], 5)).recordedIn(other));
    assertThat(Journal.read(other).toString()).endsWith("at (3), which is not feasible");
  }

  @Test
  void refusesWhatIsNotItsJournal() throws IOException {
    Files.writeString(file, "t,y\n1,2");
    assertRefused(problem, "not a journal");
    Files.writeString(file, "# Optim journal: version 12\n");
    assertRefused(problem, "later release");
    Files.writeString(file, "# Optim journal: version 1\nmy notes\n");
    assertRefused(problem, "line 2");
    Files.delete(file);
    asking(1, 2, 3).solve(problem);
    assertRefused(problem.from(0, 0), "variables '1'");
    assertRefused(problem.within(Bounds.cube(1, 0, 5)), "no box");
    assertRefused(problem.subjectTo(Constraint.atLeast(x -> x[0], 0)), "no constraints");
    assertRefused(problem.recordedIn(file, "second"), "label 'second'");
    assertRefused(Problem.maximize(problem.objective()).from(0).recordedIn(file), "goal");
    assertRefused(
        Problem.minimize(Residuals.of(1, (x, r) -> r[0] = 1)).from(0).recordedIn(file),
        "residuals");
    assertRefused(
        Problem.minimize(Formula.parse("(x-2)^2/3 + x/100")).from(0).recordedIn(file), "at (1)");
    asking(1).solve(Problem.minimize(Formula.parse("abs(2 - t)/3")).from(0).recordedIn(file));
    Files.writeString(file, Files.readString(file).replace("2,f,2.0", "2,f,2.5"));
    assertRefused(problem, "line 6");
    Files.writeString(file, Files.readString(file).replace('\n', '\r'));
    assertRefused(problem, "line 1");
  }

  @Test
  void tellsConstraintsAndLongLabelsApart() throws IOException {
    String label = "=cmd|'/c calc'\n\"" + "x".repeat(500);
    asking(1)
        .solve(problem.subjectTo(Constraint.parse("x^2 + 1 >= 0")).recordedIn(file, label + 1));
    assertThat(Files.readAllLines(file).get(1))
        .startsWith("\"# label: =cmd|'/c calc' \"\"xx")
        .hasSizeLessThan(300);
    assertRefused(
        problem.subjectTo(Constraint.parse("x^2 + 1 >= 0")).recordedIn(file, label + 2), "label");
    assertRefused(
        problem.subjectTo(Constraint.parse("x^2 + 2 >= 0")).recordedIn(file, label + 1),
        "which is 3");
    assertRefused(
        problem.subjectTo(Constraint.parse("x^2 + 1 >= 1")).recordedIn(file, label + 1), "limits");
  }

  @Test
  void oneRunAtATime() throws IOException {
    asking(1).solve(problem);
    Run run = asking(1, 2).start(problem);
    Path link = Files.createLink(file.resolveSibling("link"), file);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> asking(1).solve(problem.recordedIn(link)))
        .withMessageContaining("in use");
    assertThat(Journal.read(file).evaluations()).isEqualTo(1);
    run.finish();
    assertThat(asking(1, 2).solve(problem).value()).isZero();
    assertThat(asked).containsExactly(1.0, 2.0);
  }

  @Test
  void neverWritesOverWhatAnotherProgramHasAdded() throws IOException {
    Run run = asking(1).start(problem);
    Files.writeString(file, "mine", StandardOpenOption.APPEND);
    assertThatThrownBy(run::finish)
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("another program");
    assertThat(file).hasContent("mine");
  }

  @Test
  void anInterruptKeepsTheCallThatItFellIn() {
    Result result =
        asking(1, 2)
            .solve(
                Problem.minimize(
                        x -> {
                          Thread.currentThread().interrupt();
                          return x[0];
                        })
                    .from(0)
                    .recordedIn(file));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(Journal.read(file).evaluations()).isEqualTo(1);
  }

  @Test
  void longLinesAreKeptAndTooLongOnesRefusedBeforeTheCall() {
    Problem wide = problem.from(new double[50_000]);
    asking(0.1, 0.2).solve(wide);
    asking(0.2, 0.1).solve(wide);
    assertThat(asked).hasSize(2);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                asking(1)
                    .solve(
                        problem
                            .from(new double[10_000_000])
                            .recordedIn(file.resolveSibling("huge"))))
        .withMessageContaining("10000000 numbers");
    assertThat(asked).hasSize(2);
  }

  @Test
  void aPlaceThatCannotBeWrittenIsNamed() {
    Path nowhere = file.resolve("deeper");
    assertThatThrownBy(() -> asking(1).solve(problem.recordedIn(nowhere)))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining(nowhere.toString());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> asking(1).solve(problem.recordedIn(file.getParent())))
        .withMessageContaining("not a plain file");
    assertThat(asked).isEmpty();
  }
}
