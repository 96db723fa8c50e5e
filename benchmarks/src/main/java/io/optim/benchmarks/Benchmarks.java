package io.optim.benchmarks;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.optim.core.Bounds;
import io.optim.core.internal.message.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the comparisons that are named, and prints each as a Markdown table. */
public final class Benchmarks {
  private static final List<String> ALL =
      List.of(
          "smooth",
          "large",
          "planted",
          "generated",
          "no-start",
          "constrained",
          "black-box",
          "budgets",
          "proofs",
          "constrained-sizes",
          "mgh",
          "global",
          "solves",
          "speed",
          "memory",
          "growth",
          "journal",
          "constrained-peers");

  private Benchmarks() {}

  /**
   * Runs the benchmarks that the arguments name, as docs/benchmarks.md lists them. With no
   * arguments, runs all that need no data folder.
   */
  public static void main(String[] args) throws RunnerException, IOException {
    for (String arg : args.length == 0 ? ALL : List.of(args)) {
      String value = arg.replaceFirst("[^=]*=?", "");
      switch (arg.replaceFirst("=.*", "")) {
        case "smooth" -> SmoothComparison.print();
        case "large" -> LargeComparison.print();
        case "planted" -> PlantedProblemTable.print(value.isEmpty() ? 0 : Integer.parseInt(value));
        case "generated" ->
            GeneratedProblemTable.print(value.isEmpty() ? 0 : Long.parseLong(value));
        case "no-start" -> NoStartTable.print(value.isEmpty() ? 0 : Integer.parseInt(value));
        case "constrained" ->
            ConstrainedComparison.print(value.isEmpty() ? 0 : Integer.parseInt(value));
        case "constrained-peers" -> ConstrainedComparison.printPeers();
        case "constrained-sizes" -> ConstrainedSizes.print();
        case "black-box" -> BlackBoxComparison.print(value.isEmpty() ? 1 : Integer.parseInt(value));
        case "budgets" -> BudgetComparison.print(value.isEmpty() ? 0 : Integer.parseInt(value));
        case "nist" -> {
          List<NistSet> sets = NistSet.all(Path.of(value));
          NistMinima.print(sets);
          NistFits.print(sets);
        }
        case "tables" -> RealTables.print(Path.of(value));
        case "mgh" -> MghComparison.print();
        case "global" -> GlobalComparison.print();
        case "solves" ->
            WholeSolves.print(value.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(value));
        case "speed" -> SpeedTable.print(value);
        case "memory" -> MemoryTable.print();
        case "journal" -> JournalTable.print();
        case "proofs" -> ProofTable.print();
        case "growth" -> GrowthTable.print();
        default ->
            throw new IllegalArgumentException(
                "unknown benchmark '"
                    + arg
                    + "'; choose from "
                    + ALL
                    + ", nist=FOLDER and tables=FOLDER");
      }
    }
  }

  /**
   * Fails the run if a target is missed. Targets on counts of calls can be enforced, since those do
   * not depend on the machine's load.
   */
  static void require(boolean met, String target) {
    if (!met) {
      throw new IllegalStateException("the target is missed: " + target);
    }
  }

  static String resource(String name) {
    try (InputStream in =
        Objects.requireNonNull(Benchmarks.class.getResourceAsStream("/" + name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the cells of a tab-separated table, without its heading. */
  static List<String[]> rows(String table) {
    return table.lines().skip(1).map(line -> line.split("\t", -1)).toList();
  }

  static double[] numbers(String text, String separator) {
    return Arrays.stream(text.strip().split(separator, -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  static double[] numbers(JsonElement list, double forNull) {
    return list.getAsJsonArray().asList().stream()
        .mapToDouble(item -> item.isJsonNull() ? forNull : item.getAsDouble())
        .toArray();
  }

  /** Returns the bounds of a problem in JSON, where null stands for an absent bound. */
  static Bounds box(JsonObject entry) {
    return Bounds.of(
        numbers(entry.get("lower"), Double.NEGATIVE_INFINITY),
        numbers(entry.get("upper"), Double.POSITIVE_INFINITY));
  }

  static double geometricMean(DoubleStream ratios) {
    return Math.exp(ratios.map(Math::log).average().orElse(Double.NaN));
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
