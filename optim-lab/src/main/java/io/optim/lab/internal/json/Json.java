package io.optim.lab.internal.json;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.optim.auto.Proof;
import io.optim.core.Bounds;
import io.optim.core.Details;
import io.optim.core.Iteration;
import io.optim.core.Result;
import io.optim.core.formula.Formula;
import io.optim.core.stationary.StationaryPoints;
import io.optim.lab.internal.Objectives;
import io.optim.lab.study.Comparison;
import io.optim.lab.study.Sweep;
import io.optim.lab.study.Trial;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Converts results to the JSON that the commands print and the page reads. JSON has no NaN or
 * infinity, so such a number becomes null.
 */
public final class Json {
  private Json() {}

  /** Returns the JSON as one line of text, with its nulls. */
  public static String text(JsonElement object) {
    return new GsonBuilder().serializeNulls().disableHtmlEscaping().create().toJson(object);
  }

  /** Converts the result of a run. The key "seed" is present only if the run had one. */
  public static JsonObject of(Result result) {
    JsonObject json = new JsonObject();
    json.addProperty("status", result.status().name());
    json.addProperty("reason", result.reason());
    json.add("cause", cause(result));
    json.add("point", of(result.point()));
    json.add("value", of(result.value()));
    json.addProperty("iterations", result.iterations());
    json.addProperty("evaluations", result.evaluations());
    json.addProperty("failedEvaluations", result.failedEvaluations());
    json.addProperty("feasible", result.feasible());
    json.add("violation", of(result.violation()));
    json.add(
        "multipliers", result.multipliers().<JsonElement>map(Json::of).orElse(JsonNull.INSTANCE));
    result.seed().ifPresent(seed -> json.addProperty("seed", seed));
    return json;
  }

  /** Returns the name of a result's cause, or null if the run converged. */
  public static JsonElement cause(Result result) {
    return result
        .cause()
        .<JsonElement>map(cause -> new JsonPrimitive(cause.name()))
        .orElse(JsonNull.INSTANCE);
  }

  /** Converts a proof: its result, its bounds on the optimum, and the regions that can hold it. */
  public static JsonObject of(Proof proof) {
    JsonObject json = of(proof.result());
    json.addProperty("proved", proof.proved());
    json.add("lowerBound", of(proof.lowerBound()));
    json.add("upperBound", of(proof.upperBound()));
    json.add("regions", array(proof.regions().stream().map(Json::of)));
    return json;
  }

  /** Converts one iteration of a trace. Each of the method's details becomes a key. */
  public static JsonObject of(Iteration row) {
    JsonObject json = new JsonObject();
    json.addProperty("k", row.index());
    json.add("point", of(row.point()));
    json.add("value", of(row.value()));
    row.gradient().ifPresent(gradient -> json.add("gradient", of(gradient)));
    Details details = row.details();
    for (String name : details.names()) {
      details.number(name).ifPresent(number -> json.add(name, of(number)));
      details.vector(name).ifPresent(vector -> json.add(name, of(vector)));
      details.matrix(name).ifPresent(matrix -> json.add(name, rows(Arrays.stream(matrix))));
    }
    json.add("notes", texts(details.notes().stream()));
    return json;
  }

  /**
   * Converts the stationary points, with the regions that are undecided or where f is undefined.
   */
  public static JsonObject of(StationaryPoints found) {
    JsonObject json = new JsonObject();
    json.addProperty("complete", found.complete());
    json.add(
        "points",
        array(
            found.points().stream()
                .map(
                    point -> {
                      JsonObject one = new JsonObject();
                      one.add("point", of(point.point()));
                      one.add("value", of(point.value()));
                      one.addProperty("kind", Objectives.kind(point));
                      one.addProperty("verdict", point.verdict());
                      return one;
                    })));
    json.add("undecided", array(found.undecided().stream().map(Json::of)));
    json.add("undefined", array(found.undefined().stream().map(Json::of)));
    json.add(
        "provedWithin", found.provedWithin().<JsonElement>map(Json::of).orElse(JsonNull.INSTANCE));
    return json;
  }

  /** Converts a box to a pair [lower, upper] for each variable. */
  public static JsonArray of(Bounds box) {
    return rows(
        IntStream.range(0, box.dimension())
            .mapToObj(i -> new double[] {box.lower(i), box.upper(i)}));
  }

  /**
   * Converts a trial: its result or its failure, and the time and errors that the study measured.
   */
  public static JsonObject of(Trial trial) {
    JsonObject json = trial.result().map(Json::of).orElseGet(() -> failure(trial.reason()));
    json.addProperty("method", trial.method());
    json.addProperty("problem", trial.problemName());
    trial.problem().start().ifPresent(start -> json.add("start", of(start)));
    json.add("seconds", of(trial.time().isZero() ? Double.NaN : trial.time().toNanos() / 1e9));
    json.add("valueError", of(trial.valueError()));
    json.add("pointError", of(trial.pointError()));
    json.add("order", of(trial.order()));
    json.add("rate", of(trial.rate()));
    return json;
  }

  /**
   * Converts every trial of a comparison. If there are several functions, each trial has its
   * formula.
   */
  public static JsonObject of(Comparison comparison) {
    JsonObject json = new JsonObject();
    boolean several =
        comparison.trials().stream().map(trial -> trial.problem().objective()).distinct().count()
            > 1;
    JsonArray trials = new JsonArray();
    for (Trial trial : comparison.trials()) {
      JsonObject one = of(trial);
      if (several && trial.problem().objective() instanceof Formula formula) {
        into(one, formula);
      }
      trials.add(one);
    }
    json.add("trials", trials);
    return json;
  }

  /** Converts a sweep, which has a row of trials for each method and value. */
  public static JsonObject of(Sweep sweep) {
    JsonObject json = new JsonObject();
    json.addProperty("setting", sweep.setting());
    json.add(
        "rows",
        array(
            sweep.rows().stream()
                .map(
                    row -> {
                      JsonObject one = new JsonObject();
                      one.addProperty("method", row.method());
                      one.addProperty("value", row.value());
                      one.add("trials", array(row.trials().stream().map(Json::of)));
                      return one;
                    })));
    return json;
  }

  /** Converts a number, which becomes null unless it is finite. */
  public static JsonElement of(double number) {
    return Double.isFinite(number) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
  }

  /** Converts a vector to an array. */
  public static JsonArray of(double[] vector) {
    return array(Arrays.stream(vector).mapToObj(Json::of));
  }

  /** Collects elements into an array, in order. */
  public static JsonArray array(Stream<? extends JsonElement> elements) {
    JsonArray array = new JsonArray();
    elements.forEachOrdered(array::add);
    return array;
  }

  /** Returns the JSON of a run that threw an exception, and so has neither a result nor a cause. */
  public static JsonObject failure(String reason) {
    JsonObject json = new JsonObject();
    json.addProperty("status", "ERROR");
    json.addProperty("reason", reason);
    json.add("cause", JsonNull.INSTANCE);
    return json;
  }

  /** Adds a formula and the names of its variables to an object. */
  public static void into(JsonObject json, Formula formula) {
    json.addProperty("formula", formula.toString());
    json.add("variables", texts(formula.variables().stream()));
  }

  /** Collects strings into an array. */
  public static JsonArray texts(Stream<String> texts) {
    return array(texts.map(JsonPrimitive::new));
  }

  /** Converts a matrix or a list of points to an array of arrays. */
  public static JsonArray rows(Stream<double[]> rows) {
    return array(rows.map(Json::of));
  }
}
