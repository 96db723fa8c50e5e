package io.optim.benchmarks;

import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.vector.constrained.EqualityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.InequalityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.SQPOptimizerS;
import org.hipparchus.optim.nonlinear.vector.constrained.TwiceDifferentiableFunction;

/**
 * Runs the SQP method of Hipparchus with its defaults. That method takes no bounds, so they are
 * passed as inequalities.
 */
final class HipparchusSqp {
  /**
   * The time after which a solve is abandoned. Its subproblem can loop for ever and ignores
   * interrupts, so the thread is left running.
   */
  private static final long PATIENCE_SECONDS = 5;

  private final Set<List<Double>> points = new HashSet<>();
  private final int n;

  private HipparchusSqp(int n) {
    this.n = n;
  }

  /**
   * Solves a problem. Hipparchus reports no status, so any point that it returns counts as a claim
   * of success.
   */
  static ConstrainedComparison.Outcome solve(HockSchittkowski problem) {
    double[] start = problem.start();
    HipparchusSqp run = new HipparchusSqp(start.length);
    List<Formula> inequalities = new ArrayList<>(problem.inequalities());
    String[] names = problem.objective().variables().toArray(String[]::new);
    Bounds box = problem.box();
    for (int j = 0; j < start.length; j++) {
      start[j] = box.clamp(j, start[j]);
      if (Double.isFinite(box.lower(j))) {
        inequalities.add(Formula.parse(names[j] + " - (" + box.lower(j) + ")", names));
      }
      if (Double.isFinite(box.upper(j))) {
        inequalities.add(Formula.parse(box.upper(j) + " - " + names[j], names));
      }
    }
    List<OptimizationData> data =
        new ArrayList<>(
            List.of(
                new InitialGuess(start),
                new ObjectiveFunction(run.objective(problem.objective()))));
    if (!problem.equalities().isEmpty()) {
      data.add(run.equalities(problem.equalities()));
    }
    if (!inequalities.isEmpty()) {
      data.add(run.inequalities(inequalities));
    }
    FutureTask<double[]> task =
        new FutureTask<>(
            () ->
                new SQPOptimizerS()
                    .optimize(data.toArray(OptimizationData[]::new))
                    .getX()
                    .toArray());
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    try {
      double[] x = task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      return new ConstrainedComparison.Outcome(
          problem, problem.isSolvedAt(x), true, run.points.size());
    } catch (ExecutionException | TimeoutException failure) {
      return new ConstrainedComparison.Outcome(problem, false, false, 0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private RealVector values(List<Formula> rows, RealVector at) {
    points.add(Arrays.stream(at.toArray()).boxed().toList());
    return new ArrayRealVector(rows.stream().mapToDouble(row -> row.value(at.toArray())).toArray());
  }

  private RealMatrix gradients(List<Formula> rows, RealVector at) {
    double[][] jacobian = new double[rows.size()][n];
    for (int i = 0; i < jacobian.length; i++) {
      rows.get(i).valueAndGradient(at.toArray(), jacobian[i]);
    }
    return new Array2DRowRealMatrix(jacobian);
  }

  private TwiceDifferentiableFunction objective(Formula f) {
    return new TwiceDifferentiableFunction() {
      @Override
      public int dim() {
        return n;
      }

      @Override
      public double value(RealVector x) {
        return values(List.of(f), x).getEntry(0);
      }

      @Override
      public RealVector gradient(RealVector x) {
        return gradients(List.of(f), x).getRowVector(0);
      }

      @Override
      public RealMatrix hessian(RealVector x) {
        double[][] hessian = new double[n][n];
        f.hessian(x.toArray(), hessian);
        return new Array2DRowRealMatrix(hessian);
      }
    };
  }

  private EqualityConstraint equalities(List<Formula> rows) {
    return new EqualityConstraint(new ArrayRealVector(rows.size())) {
      @Override
      public int dim() {
        return n;
      }

      @Override
      public RealVector value(RealVector x) {
        return values(rows, x);
      }

      @Override
      public RealMatrix jacobian(RealVector x) {
        return gradients(rows, x);
      }
    };
  }

  private InequalityConstraint inequalities(List<Formula> rows) {
    return new InequalityConstraint(new ArrayRealVector(rows.size())) {
      @Override
      public int dim() {
        return n;
      }

      @Override
      public RealVector value(RealVector x) {
        return values(rows, x);
      }

      @Override
      public RealMatrix jacobian(RealVector x) {
        return gradients(rows, x);
      }
    };
  }
}
