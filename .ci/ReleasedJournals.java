import io.optim.constrained.Constrained;
import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Journal;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.derivativefree.HookeJeeves;
import io.optim.genetic.DifferentialEvolution;
import io.optim.leastsquares.GaussNewton;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.quasinewton.Marquardt;
import io.optim.stopping.Stop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Checks that one release can resume the journals of another. With the argument "write", it starts
 * some runs and crashes each. With "resume", it finishes them, and compares them with unbroken
 * ones.
 */
final class ReleasedJournals {
  private static final int CALLS_BEFORE_THE_CRASH = 6;
  private static final Formula BOWL = Formula.parse("(x - 1)^4 + 2(y + 0.5)^2 + x*y");
  private static final Bounds BOX = Bounds.cube(2, -4, 4);
  private static final Path SEEDED = Path.of("seeded.journal");
  private static final Path SEED = Path.of("seed");

  /** The calls that the functions have answered since this list was last cleared. */
  private final List<String> calls = new ArrayList<>();

  private int mostCalls = Integer.MAX_VALUE;

  private static final class Crash extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private record Case(String name, Optimizer optimizer, Problem problem) {
    Path file() {
      return Path.of(name + ".journal");
    }

    Result solveWithJournal() {
      return optimizer.solve(problem.recordedIn(file(), "the case of " + name));
    }
  }

  private ReleasedJournals() {}

  public static void main(String[] args) throws IOException {
    if (args[0].equals("write")) {
      new ReleasedJournals().write();
    } else {
      new ReleasedJournals().resume();
    }
  }

  private void write() throws IOException {
    mostCalls = CALLS_BEFORE_THE_CRASH;
    for (Case run : cases()) {
      calls.clear();
      try {
        run.solveWithJournal();
        throw new AssertionError(run.name() + ": the run ended before it could crash");
      } catch (Crash expected) {
        // A process that is killed may leave a part of its last line.
        Files.writeString(run.file(), "12345,7,f,0.", StandardOpenOption.APPEND);
        Files.write(Path.of(run.name() + ".calls"), calls);
      }
    }
    Files.writeString(SEED, randomRun().seed().toString());
  }

  private void resume() throws IOException {
    for (Case run : cases()) {
      calls.clear();
      Result unbroken = run.optimizer().solve(run.problem());
      List<String> unbrokenCalls = List.copyOf(calls);
      calls.clear();
      calls.addAll(Files.readAllLines(Path.of(run.name() + ".calls")));
      Result resumed = run.solveWithJournal();
      expect(run.name() + ": the calls before and after the crash", calls, unbrokenCalls);
      expect(run.name() + ": the answer", bits(resumed), bits(unbroken));
      expect(
          run.name() + ": the evaluations in the journal",
          Journal.read(run.file()).evaluations(),
          unbroken.evaluations());
    }
    expect("the seed of a resumed run", randomRun().seed().toString(), Files.readString(SEED));
  }

  /** This run chooses its own seed, unless its journal has one. Its path is not compared. */
  private static Result randomRun() {
    return DifferentialEvolution.builder()
        .stopWhen(Stop.evaluations(20))
        .build()
        .solve(Problem.minimize(BOWL).within(BOX).recordedIn(SEEDED));
  }

  private List<Case> cases() {
    Optimizer pattern = HookeJeeves.builder().steps(0.5, 0.5).stopWhen(Stop.iterations(12)).build();
    Optimizer descent =
        Descent.builder()
            .direction(Directions.steepestDescent())
            .lineSearch(LineSearches.constant(0.01))
            .stopWhen(Stop.iterations(12))
            .build();
    Optimizer marquardt = Marquardt.builder().mu(100).stopWhen(Stop.iterations(12)).build();
    Optimizer penalty =
        Constrained.exteriorPenalty().r(1).inner(descent).stopWhen(Stop.iterations(1)).build();
    Optimizer gaussNewton = GaussNewton.builder().stopWhen(Stop.iterations(9)).build();
    Objective upsideDown = x -> -BOWL.value(note("value", x));
    DifferentiableObjective withGradient = (x, g) -> BOWL.valueAndGradient(note("gradient", x), g);
    Problem constrained =
        Problem.minimize(withGradient).subjectTo(circle(), Constraint.parse("x + y <= 4"));
    return List.of(
        new Case("values", pattern, Problem.maximize(upsideDown).from(3, 2).within(BOX)),
        new Case("gradients", descent, Problem.minimize(withGradient).from(3, 2)),
        new Case("Hessians", marquardt, Problem.minimize(withHessian()).from(3, 2)),
        new Case("constraints", penalty, constrained.from(3, 2)),
        new Case("residuals", gaussNewton, Problem.minimize(residuals()).from(3, 2)));
  }

  private TwiceDifferentiableObjective withHessian() {
    return new TwiceDifferentiableObjective() {
      @Override
      public double valueAndGradient(double[] x, double[] gradient) {
        return BOWL.valueAndGradient(note("gradient", x), gradient);
      }

      @Override
      public void hessian(double[] x, double[][] hessian) {
        BOWL.hessian(note("Hessian", x), hessian);
      }
    };
  }

  /** The Jacobian is not symmetric, so a journal that is read by columns gives another path. */
  private static Constraint circle() {
    return Constraint.many(
        (x, values, jacobian) -> {
          values[0] = x[0] * x[0] + x[1] * x[1];
          values[1] = x[0] - 3 * x[1];
          jacobian[0][0] = 2 * x[0];
          jacobian[0][1] = 2 * x[1];
          jacobian[1][0] = 1;
          jacobian[1][1] = -3;
        },
        new double[] {9, 0},
        new double[] {9, Double.POSITIVE_INFINITY});
  }

  /** The root is double, so Gauss-Newton only halves its distance from it at each step. */
  private Residuals residuals() {
    return Residuals.of(
        2,
        (x, r, jacobian) -> {
          note("residuals", x);
          r[0] = x[0] * x[0];
          r[1] = x[1] - 2 * x[0];
          jacobian[0][0] = 2 * x[0];
          jacobian[1][0] = -2;
          jacobian[1][1] = 1;
        });
  }

  /** Notes a call and returns its point, or crashes if the run has made its last call. */
  private double[] note(String kind, double[] x) {
    if (calls.size() == mostCalls) {
      throw new Crash();
    }
    calls.add(kind + " at " + Arrays.toString(x));
    return x;
  }

  private static List<Object> bits(Result result) {
    return List.of(
        Arrays.toString(result.point()),
        result.value(),
        result.status(),
        result.iterations(),
        result.evaluations());
  }

  private static void expect(String what, Object found, Object expected) {
    if (!found.equals(expected)) {
      throw new AssertionError(what + " should be\n  " + expected + "\nand not\n  " + found);
    }
  }
}
