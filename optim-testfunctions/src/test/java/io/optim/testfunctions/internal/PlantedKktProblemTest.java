package io.optim.testfunctions.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Problem;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PlantedKktProblemTest {
  @Test
  void drawsSizesOnBothSidesOfEachThreshold() {
    List<PlantedKktProblem> all =
        LongStream.range(0, 2000).mapToObj(PlantedKktProblem::new).toList();
    int[] edges = {1, 40, 100, 200, 400, 500, 1000, 1100};
    for (int k = 1; k < edges.length; k++) {
      int from = edges[k - 1];
      int to = edges[k];
      assertThat(all).anyMatch(each -> each.dimension() > from && each.dimension() <= to);
    }
    assertThat(all).anyMatch(PlantedKktProblem::isUnbounded);
    assertThat(all).noneMatch(each -> each.isSolvedAt(each.problem().start().orElseThrow()));
  }

  @Test
  void derivativesAgreeWithDifferences() {
    for (long seed = 0; seed < 100; seed++) {
      PlantedKktProblem planted = new PlantedKktProblem(seed, 5);
      Problem problem = planted.problem();
      assertThat(problem.objective() instanceof DifferentiableObjective)
          .isEqualTo(planted.hasGradients());
      if (problem.objective() instanceof TwiceDifferentiableObjective f) {
        double[] x = problem.start().orElseThrow();
        double[] v = new double[5];
        Arrays.setAll(v, j -> 1e-6 * Vectors.irregular(j) * x[j]);
        double[] g = new double[5];
        double[] ahead = new double[5];
        double[] behind = new double[5];
        double[][] b = new double[5][5];
        double value = f.valueAndGradient(x, g);
        f.hessian(x, b);
        double[] further = new double[5];
        Vectors.addScaled(x, 1, v, further);
        double rise =
            f.valueAndGradient(further, ahead)
                - f.valueAndGradient(Vectors.difference(x, v), behind);
        assertThat(rise / 2)
            .as("%s", planted)
            .isCloseTo(Vectors.dot(g, v), within(1e-4 * Math.abs(rise) + 1e-13 * Math.abs(value)));
        double byHessian = Vectors.dot(v, Vectors.times(b, v));
        assertThat(Vectors.dot(Vectors.difference(ahead, behind), v) / 2)
            .as("%s", planted)
            .isCloseTo(
                byHessian, within(1e-3 * Math.abs(byHessian) + 1e-13 * Vectors.absoluteDot(g, v)));
      }
    }
  }
}
