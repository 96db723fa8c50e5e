package io.optim.lab.internal.json;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.optim.core.Cause;
import io.optim.core.internal.Tables;
import io.optim.core.internal.message.MessageList;
import io.optim.core.internal.message.MessageRenderer;
import io.optim.core.internal.message.Numbers;
import io.optim.leastsquares.Fit;
import io.optim.leastsquares.Prediction;
import io.optim.leastsquares.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Formats a fit as text or JSON, with the intervals and predictions that were asked for.
 *
 * @param fit the fit to format
 * @param level the confidence level of the intervals and bands
 * @param profiled whether profile intervals are wanted
 * @param places the points at which the model and its bands are wanted
 */
public record FitOutput(Fit fit, double level, boolean profiled, List<double[]> places) {
  /**
   * Returns the fit's report, followed by the tables of intervals and bands that were asked for.
   */
  public String text() {
    String percent = Numbers.format(100 * level) + "% ";
    List<List<String>> intervals =
        new ArrayList<>(List.of(List.of("", percent + "interval", percent + "profile interval")));
    fit.parameters().stream()
        .filter(name -> profiled)
        .forEach(
            name ->
                intervals.add(
                    List.of(
                        name, text(fit.interval(name, level)), text(fit.profile(name, level)))));
    List<List<String>> bands =
        new ArrayList<>(
            List.of(
                List.of(
                    String.join(", ", fit.columns()),
                    "model",
                    percent + "confidence",
                    percent + "prediction")));
    for (double[] place : places) {
      Prediction atPlace = fit.at(place);
      String where =
          Arrays.stream(place).mapToObj(Numbers::format).collect(Collectors.joining(", "));
      bands.add(
          List.of(
              where,
              atPlace.toString(),
              text(atPlace.confidenceBand(level)),
              text(atPlace.predictionBand(level))));
    }
    return fit
        + "\n"
        + Stream.of(intervals, bands)
            .filter(rows -> rows.size() > 1)
            .map(rows -> "\n" + Tables.text(rows))
            .collect(Collectors.joining());
  }

  private static String text(Range range) {
    return Double.isNaN(range.lower()) ? "none" : range.toString();
  }

  /**
   * Returns the fit as JSON, with its reason and warnings in the renderer's language.
   *
   * @param warnings the warnings about the input, which are listed before the fit's own
   */
  public JsonObject json(List<String> warnings, MessageRenderer renderer) {
    JsonObject json = new JsonObject();
    json.addProperty("status", fit.result().status().name());
    json.addProperty("reason", renderer.render(fit.result()));
    json.addProperty("cause", fit.result().cause().map(Cause::name).orElse(null));
    json.addProperty("formula", fit.model());
    json.add("variables", Json.array(fit.columns().stream().map(JsonPrimitive::new)));
    json.add("parameters", Json.array(fit.parameters().stream().map(this::parameter)));
    json.add("covariance", Json.array(Arrays.stream(fit.covariance()).map(Json::of)));
    json.add("correlations", Json.array(Arrays.stream(fit.correlations()).map(Json::of)));
    json.add("rss", Json.of(fit.sumOfSquares()));
    json.add("cost", Json.of(fit.result().value()));
    json.addProperty("rows", fit.rows());
    json.addProperty("dof", fit.degreesOfFreedom());
    json.add("rSquared", Json.of(fit.rSquared()));
    json.add("aic", Json.of(fit.aic()));
    json.add("chiSquareProbability", Json.of(fit.chiSquareProbability().orElse(Double.NaN)));
    json.addProperty("evaluations", fit.evaluations());
    json.addProperty("level", level);
    if (!places.isEmpty()) {
      json.add("predictions", Json.array(places.stream().map(this::prediction)));
    }
    json.add(
        "warnings",
        Json.texts(
            Stream.of(warnings, fit.warnings())
                .flatMap(texts -> MessageList.messagesOf(texts).stream())
                .map(renderer::render)));
    return json;
  }

  private JsonObject parameter(String name) {
    JsonObject json = new JsonObject();
    json.addProperty("name", name);
    json.add("value", Json.of(fit.value(name)));
    json.add("error", Json.of(fit.error(name)));
    json.addProperty("standing", fit.standing(name).name());
    json.add("interval", json(fit.interval(name, level)));
    if (profiled) {
      json.add("profile", json(fit.profile(name, level)));
    }
    return json;
  }

  private JsonObject prediction(double[] place) {
    Prediction atPlace = fit.at(place);
    JsonObject json = new JsonObject();
    json.add("at", Json.of(place));
    json.add("value", Json.of(atPlace.value()));
    json.add("error", Json.of(atPlace.error()));
    json.add("confidence", json(atPlace.confidenceBand(level)));
    json.add("prediction", json(atPlace.predictionBand(level)));
    return json;
  }

  /**
   * Returns the two ends of an interval, with null for an open end, or null if there is no
   * interval.
   */
  private static JsonElement json(Range range) {
    return Double.isNaN(range.lower())
        ? JsonNull.INSTANCE
        : Json.of(new double[] {range.lower(), range.upper()});
  }
}
