package io.optim.benchmarks;

import io.optim.core.internal.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the comparisons that are named, and prints each as a Markdown table. */
public final class Benchmarks {
  private Benchmarks() {}

  /**
   * Takes any of {@code mgh}, {@code global}, {@code speed} and {@code memory}; {@code speed=REGEX}
   * picks rows.
   */
  public static void main(String[] args) throws RunnerException {
    for (String arg :
        args.length == 0 ? List.of("mgh", "global", "speed", "memory") : List.of(args)) {
      switch (arg.replaceFirst("=.*", "")) {
        case "mgh" -> LocalComparison.print();
        case "global" -> GlobalComparison.print();
        case "speed" -> SpeedTable.print(arg.replaceFirst("speed=?", ""));
        case "memory" -> MemoryTable.print();
        default ->
            throw new IllegalArgumentException(
                "unknown benchmark '" + arg + "'; choose from mgh, global, speed and memory");
      }
    }
  }

  static void header(String... titles) {
    System.out.println();
    row((Object[]) titles);
    System.out.println("|" + "---|".repeat(titles.length));
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double number ? Numbers.brief(number) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static double median(double[] values) {
    return new Median().evaluate(values);
  }
}
