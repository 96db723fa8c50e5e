package io.optim.benchmarks;

import io.optim.lab.data.Columns;
import io.optim.lab.data.DataTable;
import io.optim.leastsquares.Fit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads data files as instruments and people saved them, and checks that each gives its known
 * straight line.
 */
final class RealTables {
  private RealTables() {}

  /**
   * Checks the files in a folder that holds {@code tables/}, and {@code tables.tsv} with the
   * columns and the line of each file.
   */
  static void print(Path folder) throws IOException {
    List<String[]> files = Benchmarks.rows(Files.readString(folder.resolve("tables.tsv")));
    int right = 0;
    for (String[] cells : files) {
      Columns data =
          DataTable.read(folder.resolve("tables").resolve(cells[0])).select(cells[1], cells[2]);
      Fit fit = Fit.model("mx + b").column("x", data.get(0)).observed(data.get(1)).solve();
      double[] found = {
        data.lines()[0], fit.rows(), fit.value("m"), fit.value("b"), fit.error("m")
      };
      double[] known =
          IntStream.of(3, 4, 6, 7, 8).mapToDouble(k -> Double.parseDouble(cells[k])).toArray();
      right +=
          IntStream.range(0, found.length).allMatch(k -> Math.abs(found[k] / known[k] - 1) < 1e-9)
              ? 1
              : 0;
    }
    Benchmarks.header("Files", "Give their rows and their line to 9 digits");
    Benchmarks.row(files.size(), right);
    Benchmarks.require(right == files.size(), "every file's line");
  }
}
