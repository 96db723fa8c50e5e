package io.optim.lab.internal.page;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.optim.core.Listener;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Run;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.analysis.ReferenceOptimum;
import io.optim.lab.internal.analysis.ResultRanking;
import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.language.Wording;
import java.util.ArrayList;
import java.util.List;

/** Runs each chosen method on the form's problem, and returns the results with their iterations. */
final class SolveEndpoint {

  /**
   * The least time between two updates of the progress text, so that a fast run is not slowed by
   * them.
   */
  private static final long PROGRESS_INTERVAL_NANOS = 100_000_000;

  private final Form form;
  private final Problem problem;
  private final Wording words;
  private final Jobs.Job job;
  private final List<Result> results = new ArrayList<>();
  private long lastProgressNanos = System.nanoTime();

  SolveEndpoint(Form form, Wording words, Jobs.Job job) {
    this.form = form;
    this.words = words;
    this.job = job;
    problem = form.problem();
  }

  JsonObject json() {
    JsonArray runs = Json.array(form.methods().stream().map(this::run));
    JsonObject json = new JsonObject();
    json.add("runs", runs);
    problem.start().ifPresent(start -> json.add("start", Json.of(start)));
    problem.bounds().ifPresent(box -> json.add("box", Json.of(box)));
    results.stream()
        .min(ResultRanking.bestFirst(problem))
        .ifPresent(best -> json.add("best", Json.of(best.point())));
    return json;
  }

  /**
   * Runs one method. If it refuses the problem or a setting, the refusal becomes its result, so
   * that the other methods still run.
   */
  private JsonObject run(String method) {
    JsonObject json;
    try {
      json = solve(method);
    } catch (IllegalArgumentException refusal) {
      json = Json.failure(new RefusalRenderer(words, FieldLabels.MINIMIZE).text(refusal));
      json.add("rows", new JsonArray());
    }
    json.addProperty("method", method);
    return json;
  }

  private JsonObject solve(String method) {
    IterationRows rows = new IterationRows(words);
    Run run = form.optimizer(method).start(problem, rows, progress(method));
    Result end = run.finish();
    results.add(end);
    JsonObject json = Json.of(end);
    json.addProperty(
        "reason",
        job.outOfTime
            ? words.say("the page's time limit was reached; use the command line for a longer run")
            : Thread.currentThread().isInterrupted()
                ? words.say("stopped by you")
                : words.render(end));
    double optimum = ReferenceOptimum.of(problem, end).orElse(end).value();
    List<JsonObject> kept = run.current().map(rows::upTo).orElse(List.of());
    for (JsonObject row : kept) {
      double value = row.get("value").isJsonNull() ? Double.NaN : row.get("value").getAsDouble();
      row.add("error", Json.of(Math.abs(value - optimum)));
    }
    json.add("rows", Json.array(kept.stream()));
    return json;
  }

  private Listener progress(String method) {
    return row -> {
      if (System.nanoTime() - lastProgressNanos > PROGRESS_INTERVAL_NANOS) {
        lastProgressNanos = System.nanoTime();
        job.progress =
            words.say(
                "{0}: iteration {1}, f = {2}",
                words.say(method), row.index(), Numbers.format(row.value()));
      }
    };
  }
}
