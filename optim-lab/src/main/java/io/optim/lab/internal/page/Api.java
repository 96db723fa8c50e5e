package io.optim.lab.internal.page;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.optim.auto.Proof;
import io.optim.lab.internal.NamedConstraint;
import io.optim.lab.internal.Objectives;
import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.internal.request.ChosenFunction;
import io.optim.lab.internal.request.Methods;
import io.optim.lab.internal.typeset.MathMl;
import io.optim.lab.internal.typeset.Typesetting;
import io.optim.testfunctions.TestFunctions;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * Routes the page's requests to their endpoints. Each request carries the whole form, so the server
 * keeps no state beyond the jobs that are running.
 *
 * @param defaultWording the language of a request that names none
 * @param jobs runs the work of each request
 */
record Api(Wording defaultWording, Jobs jobs) {

  /**
   * Answers a request. Asking for a job's progress, or stopping it, is answered at once; any other
   * request becomes a job.
   */
  Reply answer(String path, String body) {
    try {
      Fields fields = Fields.of(body);
      Wording words = fields.text("language").map(Wording::of).orElse(defaultWording);
      String name = fields.text("job").orElse("");
      if (path.equals("/api/progress") || path.equals("/api/stop")) {
        jobs.find(name).filter(job -> path.equals("/api/stop")).ifPresent(Jobs.Job::stop);
        JsonObject json = new JsonObject();
        json.addProperty("progress", jobs.find(name).map(job -> job.progress).orElse(""));
        return Reply.of(json);
      }
      return jobs.run(name, words, job -> answerOrRefuse(path, fields, words, job));
    } catch (IllegalArgumentException e) {
      return badInput(path, e, defaultWording);
    }
  }

  /** Does a request's work, and turns bad input or a cancellation into a refusal. */
  private Reply answerOrRefuse(String path, Fields fields, Wording words, Jobs.Job job) {
    try {
      return route(path, fields, words, job);
    } catch (IllegalArgumentException e) {
      return badInput(path, e, words);
    } catch (CancellationException e) {
      return Reply.refusal(
          503,
          words.say(
              job.outOfTime
                  ? "the page's time limit was reached; use the command line for a longer run"
                  : "stopped by you"));
    }
  }

  private static Reply badInput(String path, IllegalArgumentException refusal, Wording words) {
    Map<String, String> labels = path.equals("/api/fit") ? FieldLabels.FIT : FieldLabels.MINIMIZE;
    return Reply.of(400, new RefusalRenderer(words, labels).json(refusal));
  }

  private static Reply route(String path, Fields fields, Wording words, Jobs.Job job) {
    return switch (path) {
      case "/api/catalogue" -> Reply.of(catalogue(words));
      case "/api/read" -> Reply.of(reading(new Form(fields), words));
      case "/api/solve" -> Reply.of(new SolveEndpoint(new Form(fields), words, job).json());
      case "/api/terrain" -> Reply.of(new PlotEndpoint(new Form(fields), fields).levelLines());
      case "/api/stationary" ->
          Reply.of(new PlotEndpoint(new Form(fields), fields).stationaryPoints());
      case "/api/step" -> Reply.of(new PlotEndpoint(new Form(fields), fields).step());
      case "/api/prove" -> Reply.of(proof(new Form(fields), words));
      case "/api/command" -> Reply.text(new ExportEndpoint(fields).command());
      case "/api/java" -> Reply.text(new JavaExport(new Form(fields)).text());
      case "/api/csv" -> Reply.text(new ExportEndpoint(fields).csv());
      case "/api/report" -> new ExportEndpoint(fields).report(words, job);
      case "/api/fit" -> Reply.of(new FitEndpoint(fields).json(words));
      default -> Reply.refusal(404, words.render(PageMessages.NO_SUCH_PAGE));
    };
  }

  private static JsonObject proof(Form form, Wording words) {
    Proof proof = form.prove();
    JsonObject json = Json.of(proof);
    json.addProperty("reason", words.render(proof.result()));
    return json;
  }

  /**
   * Returns what the page needs to set itself up: its texts, the methods and the test functions.
   */
  private static JsonObject catalogue(Wording words) {
    JsonObject json = new JsonObject();
    json.addProperty("language", words.language());
    json.add("texts", new Gson().toJsonTree(words.texts()));
    json.add("methods", Json.texts(Methods.names().stream()));
    json.add("functions", Json.texts(TestFunctions.names().stream()));
    return json;
  }

  /**
   * Returns the function and the constraints as they were read, and the settings that the chosen
   * methods take.
   */
  private static JsonObject reading(Form form, Wording words) {
    ChosenFunction function = form.function();
    JsonObject json = new JsonObject();
    Objectives.formula(function.f())
        .ifPresent(
            formula -> {
              json.addProperty("text", formula.toString());
              json.addProperty(
                  "formula", MathMl.of(notation -> Typesetting.equation(formula, notation)));
            });
    json.add(
        "variables",
        Json.texts(
            IntStream.range(0, function.dimension())
                .mapToObj(i -> Objectives.variable(function.f(), i))));
    json.add(
        "constraints",
        Json.texts(
            function.constraints().stream()
                .flatMap(constraint -> NamedConstraint.relation(constraint).stream())
                .map(relation -> MathMl.of(notation -> Typesetting.relation(relation, notation)))));
    json.add("warnings", Json.texts(form.warnings().stream().map(words::render)));
    json.add("settings", Json.texts(form.settings().stream()));
    return json;
  }
}
