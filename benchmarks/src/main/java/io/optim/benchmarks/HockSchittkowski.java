package io.optim.benchmarks;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * One of Hock and Schittkowski's problems, with equalities h = 0 and inequalities g ≥ 0. It
 * includes the known minima, and the number of points that each peer evaluated.
 */
record HockSchittkowski(JsonObject entry) {
  private static final double TOLERANCE = 1e-6;

  static List<HockSchittkowski> all() {
    return JsonParser.parseString(Benchmarks.resource("constrained.json"))
        .getAsJsonArray()
        .asList()
        .stream()
        .map(one -> new HockSchittkowski(one.getAsJsonObject()))
        .toList();
  }

  Formula objective() {
    return formula(entry.get("objective"));
  }

  List<Formula> equalities() {
    return entry.getAsJsonArray("equalities").asList().stream().map(this::formula).toList();
  }

  List<Formula> inequalities() {
    return entry.getAsJsonArray("inequalities").asList().stream().map(this::formula).toList();
  }

  double[] start() {
    return Benchmarks.numbers(entry.get("x0"), Double.NaN);
  }

  Bounds box() {
    return Benchmarks.box(entry);
  }

  /**
   * Returns the number of points that a peer evaluated, or nothing if the peer did not solve the
   * problem.
   */
  OptionalDouble points(String peer) {
    JsonElement points = entry.getAsJsonObject("peer_points").get(peer);
    return points.isJsonNull() ? OptionalDouble.empty() : OptionalDouble.of(points.getAsDouble());
  }

  boolean isSolvedAt(double[] x) {
    Bounds box = box();
    double f = objective().value(x);
    double best = entry.get("f_star").getAsDouble();
    return equalities().stream().allMatch(h -> Math.abs(h.value(x)) <= TOLERANCE)
        && inequalities().stream().allMatch(g -> g.value(x) >= -TOLERANCE)
        && IntStream.range(0, x.length)
            .allMatch(j -> Math.abs(x[j] - box.clamp(j, x[j])) <= TOLERANCE)
        && (f <= best + TOLERANCE * Math.max(1, Math.abs(best))
            || entry.getAsJsonArray("local_minima").asList().stream()
                .mapToDouble(other -> other.getAsJsonObject().get("f").getAsDouble())
                .anyMatch(
                    local -> Math.abs(f - local) <= TOLERANCE * Math.max(1, Math.abs(local))));
  }

  private Formula formula(JsonElement text) {
    return Formula.parse(
        text.getAsString(),
        IntStream.rangeClosed(1, entry.get("n").getAsInt())
            .mapToObj(j -> "x" + j)
            .toArray(String[]::new));
  }
}
