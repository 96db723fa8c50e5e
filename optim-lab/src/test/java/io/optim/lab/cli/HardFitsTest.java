package io.optim.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.optim.core.formula.Formula;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the cases of fits.json through the command line. They were made up for this project, and
 * their answers come from Gauss–Newton in 80 digits.
 */
class HardFitsTest {
  static Stream<Named<JsonObject>> cases() throws IOException {
    return JsonParser.parseString(Files.readString(Path.of("src/test/resources/fits.json")))
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .map(
            one ->
                Named.of(one.get("id").getAsString() + ": " + one.get("kind").getAsString(), one));
  }

  private static Outcome run(JsonObject given) {
    List<String> args =
        new ArrayList<>(List.of("fit", given.get("model").getAsString(), "-", "--json"));
    entries(given, "start").forEach((name, value) -> args.add("--start=" + name + "=" + value));
    entries(given, "bounds")
        .forEach(
            (name, sides) ->
                args.add(
                    "--bound="
                        + name
                        + "="
                        + sides.toString().replaceAll("null|[\\[\\]]", "").replace(',', ':')));
    entries(given, "options")
        .forEach(
            (name, value) -> {
              switch (name) {
                case "sigma" ->
                    args.addAll(
                        value.getAsString().equals("relative")
                            ? List.of("--sigma=sigma", "--relative")
                            : List.of("--sigma=sigma"));
                case "loss" ->
                    args.add(
                        "--loss="
                            + value.getAsString()
                            + ":"
                            + given.getAsJsonObject("options").get("scale"));
                case "predict" -> args.add("--at=" + value);
                case "level" -> args.add("--level=" + value);
                case "profile" -> args.add("--profile");
                default -> assertThat(name).isEqualTo("scale");
              }
            });
    return Outcome.of(
        given.get("csv").getAsString().getBytes(StandardCharsets.UTF_8),
        false,
        args.toArray(String[]::new));
  }

  private static Map<String, JsonElement> entries(JsonObject object, String key) {
    return object.get(key) instanceof JsonObject inner ? inner.asMap() : Map.of();
  }

  private static List<JsonElement> items(JsonObject object, String key) {
    return object.get(key) instanceof JsonArray array ? array.asList() : List.of();
  }

  private static void assertSame(JsonElement actual, JsonElement expected, double tolerance) {
    if (expected.isJsonNull()) {
      assertThat(actual).isEqualTo(expected);
    } else if (expected.isJsonArray()) {
      IntStream.range(0, 2)
          .forEach(
              k ->
                  assertSame(
                      actual.getAsJsonArray().get(k), expected.getAsJsonArray().get(k), tolerance));
    } else {
      assertThat(actual.getAsDouble())
          .isCloseTo(
              expected.getAsDouble(),
              within(
                  expected.getAsDouble() == 0
                      ? 1e-20
                      : tolerance * Math.abs(expected.getAsDouble())));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheRightAnswer(JsonObject given) {
    JsonObject expected = given.getAsJsonObject("expected");
    Outcome outcome = run(given);
    String kind = expected.get("outcome").getAsString();
    if (kind.equals("refusal")) {
      assertThat(outcome.code()).isEqualTo(2);
      assertThat(outcome.err())
          .contains(
              expected.has("line")
                  ? "sigma on line " + expected.get("line") + " is 0"
                  : "3 parameters need at least 3 rows, but there are 2");
      return;
    }
    assertThat(outcome.code())
        .as(outcome.out())
        .isEqualTo(kind.equals("no finite minimum") ? 1 : 0);
    JsonObject fit = outcome.json();
    // A case whose model loses digits in doubles says so.
    double tolerance =
        expected.has("note") && expected.get("note").getAsString().contains("tolerance of 1e-4")
            ? 1e-4
            : 1e-6;
    Map<String, JsonObject> found = new LinkedHashMap<>();
    items(fit, "parameters")
        .forEach(
            one ->
                found.put(one.getAsJsonObject().get("name").getAsString(), one.getAsJsonObject()));
    Map.of(
            "parameters",
            "value",
            "errors",
            "error",
            "sandwich_errors",
            "error",
            "profile",
            "profile",
            "symmetric",
            "interval")
        .forEach(
            (key, field) ->
                entries(expected, key)
                    .forEach(
                        (name, value) -> assertSame(found.get(name).get(field), value, tolerance)));
    Map.of(
            "rss",
            "rss",
            "cost",
            "cost",
            "rows",
            "rows",
            "dof",
            "dof",
            "r_squared",
            "rSquared",
            "chi2_probability",
            "chiSquareProbability")
        .forEach(
            (key, field) ->
                Optional.ofNullable(expected.get(key))
                    .ifPresent(value -> assertSame(fit.get(field), value, tolerance)));
    assertRemarks(expected, fit, found);
    assertRest(expected, fit, found, tolerance);
  }

  private static void assertRemarks(
      JsonObject expected, JsonObject fit, Map<String, JsonObject> found) {
    found.forEach(
        (name, one) -> {
          JsonPrimitive word = new JsonPrimitive(name);
          String standing =
              items(expected, "undetermined").contains(word)
                  ? "UNDETERMINED"
                  : items(expected, "at_bound").contains(word) ? "ON_BOUND" : "FITTED";
          assertThat(one.get("standing").getAsString()).isEqualTo(standing);
          assertThat(standing.equals("FITTED") || one.get("error").isJsonNull()).isTrue();
        });
    items(expected, "dropped_lines")
        .forEach(
            line ->
                assertThat(fit.get("warnings").toString())
                    .containsPattern("lines? ([0-9]+, )*" + line));
  }

  private static void assertRest(
      JsonObject expected, JsonObject fit, Map<String, JsonObject> found, double tolerance) {
    List<String> names = List.copyOf(found.keySet());
    entries(expected, "correlations")
        .forEach(
            (pair, value) ->
                assertSame(
                    items(fit, "correlations")
                        .get(names.indexOf(pair.split(",")[0]))
                        .getAsJsonArray()
                        .get(names.indexOf(pair.split(",")[1])),
                    value,
                    tolerance));
    entries(expected, "combination")
        .forEach(
            (formula, value) -> {
              double[] values =
                  found.values().stream()
                      .mapToDouble(one -> one.get("value").getAsDouble())
                      .toArray();
              assertSame(
                  new JsonPrimitive(
                      Formula.parse(formula, names.toArray(String[]::new)).value(values)),
                  value,
                  tolerance);
            });
    for (int k = 0; k < items(expected, "bands").size(); k++) {
      JsonObject band = items(expected, "bands").get(k).getAsJsonObject();
      JsonObject ours = items(fit, "predictions").get(k).getAsJsonObject();
      assertSame(ours.get("value"), band.get("value"), tolerance);
      for (String key : List.of("confidence", "prediction")) {
        double[] ends = Outcome.numbers(ours.get(key));
        assertSame(new JsonPrimitive((ends[1] - ends[0]) / 2), band.get(key), tolerance);
      }
    }
  }
}
