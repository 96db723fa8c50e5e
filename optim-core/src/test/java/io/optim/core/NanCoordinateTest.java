package io.optim.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.function.HessianProducts;
import io.optim.core.function.TwiceDifferentiableObjective;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class NanCoordinateTest {
  private static final double[] BAD = {1, Double.NaN};

  private static void check(double[] x) {
    assertThat(x).doesNotContain(Double.NaN);
  }

  /** Does some work with the evaluator of a run, and returns the number of calls that it made. */
  private static long calls(Problem problem, Consumer<Evaluator> work) {
    Method method =
        new Method() {
          @Override
          public Stepper start(Evaluator f) {
            Stepper stepper = new Downhill(true).start(f);

            work.accept(f);

            return stepper;
          }

          @Override
          public boolean honoursBounds() {
            return true;
          }

          @Override
          public boolean honoursConstraints() {
            return true;
          }
        };
    return Optimizer.of(method, Limits.none().withIterations(0)).solve(problem).evaluations();
  }

  private static final class Checked implements TwiceDifferentiableObjective, HessianProducts {
    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
      check(x);
      return x[0];
    }

    @Override
    public void hessian(double[] x, double[][] hessian) {
      check(x);
    }

    @Override
    public void hessianTimes(double[] x, double[] v, double[] product) {
      check(x);
      check(v);
    }
  }

  @Test
  void noFunctionIsCalledAtANanCoordinate() {
    Problem free =
        Problem.minimize(new Checked()).from(1, 1).subjectTo(Constraint.atMost(new Checked(), 5));
    for (Problem problem : List.of(free, free.within(Bounds.cube(2, -3, 3)))) {
      long calls =
          calls(
              problem,
              f -> {
                Point point = f.newPoint();
                point.moveTo(BAD);
                assertThat(point.value()).isEqualTo(Double.POSITIVE_INFINITY);
                assertThat(point.feasible()).isFalse();
                assertThat(point.gradient()[0]).isNaN();
                assertThat(f.lagrangianHessian(point, 1, new double[] {1})[0][0]).isNaN();
                double[] product = new double[2];
                f.hessianTimes(f.best(), BAD, product);
                assertThat(product[0]).isNaN();
                assertThat(f.values(new double[] {2, 0}, BAD, new double[] {3, 0}))
                    .containsExactly(2, Double.POSITIVE_INFINITY, 3);
                assertThat(f.points(BAD).get(0).feasible()).isFalse();
              });
      assertThat(calls).as("the start and two points of the batch").isEqualTo(3);
    }
  }
}
