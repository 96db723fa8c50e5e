package io.optim.quasinewton.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.Descent;
import io.optim.testfunctions.internal.LargeProblems;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InnerProductsTest {
  @TempDir Path folder;

  @Property(seed = "22", tries = 200)
  void aBlockOfProductsHasTheBitsOfSingleOnes(
      @ForAll @IntRange(min = 1, max = 8) int count,
      @ForAll @IntRange(max = 5) int from,
      @ForAll @IntRange(min = 8, max = 70) int length) {
    Random random = new Random(length);
    double[][] rows = new double[count][];
    Arrays.setAll(rows, i -> random.doubles(from + length, -1, 1).toArray());
    double[] v = random.doubles(from + length, -1, 1).toArray();
    double[] products = new double[count + BlockedProducts.SCRATCH];

    BlockedProducts.multiply(rows, count, v, from, from + length, products);

    for (int i = 0; i < count; i++) {
      assertThat(products[i]).isEqualTo(Vectors.dot(rows[i], v, from, from + length));
    }
  }

  @Test
  void theVectorApiIsUsedIfItIsThereAndChangesNoBit() throws Exception {
    List<String> with = run("--add-modules", "jdk.incubator.vector");
    List<String> without = run();

    assertThat(without.get(0)).isEqualTo("ScalarInnerProducts");
    assertThat(Files.readString(folder.resolve("errors"))).doesNotContainIgnoringCase("warning");
    assertThat(with.get(0))
        .isEqualTo(
            Integer.parseInt(with.get(1)) >= 32 ? "SimdInnerProducts" : "ScalarInnerProducts");
    assertThat(with.get(2)).startsWith("CONVERGED").isEqualTo(without.get(2));
  }

  private List<String> run(String... options) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Solve.class.getName()));
    Process process =
        new ProcessBuilder(command).redirectError(folder.resolve("errors").toFile()).start();
    List<String> lines = process.inputReader().lines().toList();
    assertThat(process.waitFor()).isZero();
    return lines;
  }

  /**
   * Prints the implementation that is in use, the size of a vector register in bytes, and the
   * result of a solve.
   */
  static final class Solve {
    private Solve() {}

    public static void main(String[] args) {
      var result = Descent.standard().solve(LargeProblems.named("pairs of valleys"));
      System.out.println(InnerProducts.FASTEST.getClass().getSimpleName());
      System.out.println(
          ManagementFactory.getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class)
              .getVMOption("MaxVectorSize")
              .getValue());
      System.out.println(result.status() + " " + Arrays.toString(result.point()));
    }
  }
}
