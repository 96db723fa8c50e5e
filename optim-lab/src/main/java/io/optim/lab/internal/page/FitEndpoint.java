package io.optim.lab.internal.page;

import com.google.gson.JsonObject;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.MessageList;
import io.optim.lab.internal.Shell;
import io.optim.lab.internal.json.FitOutput;
import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.internal.request.FitRequest;
import io.optim.lab.internal.request.FitRequestMessages;
import io.optim.lab.internal.table.TableLayout;
import io.optim.lab.internal.table.TableMessages;
import io.optim.lab.internal.table.TableSettings;
import io.optim.leastsquares.Fit;
import io.optim.leastsquares.Prediction;
import io.optim.leastsquares.Range;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Answers the page's request for a fit, to a pasted table or to the bytes of a dropped file. */
record FitEndpoint(Fields fields) {
  private static final double LEVEL = 0.95;

  /** At most this many rows, evenly chosen, are sent to the page for drawing. */
  private static final int MAX_POINTS = 3000;

  /** The fitted curve is drawn as this many straight segments. */
  private static final int CURVE_POINTS = 300;

  /**
   * The options of {@code fit} that the page offers. The field of each is its name after "fit-".
   */
  private static final List<String> OPTIONS =
      List.of("x", "y", "sigma", "start", "bound", "loss", "decimal");

  private Optional<String> option(String name) {
    return fields.text("fit-" + name);
  }

  JsonObject json(Wording words) {
    String model = fields.text("model").orElse("");
    FitRequest request =
        new FitRequest(
            model,
            option("x").stream().toList(),
            option("y"),
            option("sigma"),
            false,
            option("start").stream().toList(),
            option("bound").stream().toList(),
            List.of(),
            option("loss"));
    FieldException.in(
        "model",
        model,
        () -> {
          request.check();
          return request;
        });
    TableLayout table = FieldException.in("table", "", this::table);
    FitRequest.Prepared prepared =
        FieldException.in("model", model, () -> request.on(table, FitRequestMessages.TABLE));
    Fit fit = prepared.builder().solve();
    JsonObject json =
        new FitOutput(fit, LEVEL, false, List.of())
            .json(prepared.warnings(), new RefusalRenderer(words, FieldLabels.FIT).renderer());
    json.add(
        "reading",
        Json.texts(
            MessageList.messagesOf(prepared.reading()).stream()
                .skip(1)
                .map(words::render)
                .map(String::strip)));
    json.addProperty(
        "command",
        Shell.command(
            Stream.concat(
                    Stream.of("fit", model, fields.text("name").orElse("table.csv")),
                    OPTIONS.stream().flatMap(name -> Form.option(name, option(name).stream())))
                .toList()));
    boolean single = fit.columns().size() == 1;
    json.addProperty(
        "xTitle", single ? words.render(prepared.data().title(0)) : words.say("model"));
    json.addProperty("yTitle", words.render(prepared.data().title(prepared.arguments().size())));
    draw(fit, single, json);
    return json;
  }

  private TableLayout table() {
    byte[] bytes =
        fields
            .longText("bytes")
            .map(Base64.getDecoder()::decode)
            .orElseGet(() -> fields.longText("table").orElse("").getBytes(StandardCharsets.UTF_8));
    TableSettings settings =
        new TableSettings(
            Optional.empty(),
            option("decimal").map(TableSettings::isComma),
            Optional.empty(),
            Optional.empty(),
            1,
            Integer.MAX_VALUE);
    try {
      return TableLayout.read(new ByteArrayInputStream(bytes), TableMessages.THE_TABLE, settings);
    } catch (IOException e) {
      throw new InvalidInputException(
          TableMessages.CANNOT_READ.with(TableMessages.THE_TABLE, e), e);
    }
  }

  /**
   * Adds the points and the curve to draw. For a model of several columns, the horizontal axis
   * shows the model's own values, so the curve is the diagonal.
   */
  private static void draw(Fit fit, boolean single, JsonObject json) {
    double[] y = fit.observed();
    double[] residuals = fit.residuals();
    double[] x =
        single
            ? fit.column(fit.columns().get(0))
            : Vectors.difference(
                y,
                fit.sigmas().map(sigmas -> Vectors.product(sigmas, residuals)).orElse(residuals));
    int shown = Math.min(MAX_POINTS, y.length);
    json.add(
        "points",
        Json.rows(
            IntStream.range(0, shown)
                .map(k -> (int) ((long) k * y.length / shown))
                .mapToObj(i -> new double[] {x[i], y[i], residuals[i]})));
    DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
    json.add(
        "curve",
        Json.rows(
            IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(
                    k -> range.getMin() + (range.getMax() - range.getMin()) * k / CURVE_POINTS)
                .mapToObj(at -> single ? curve(at, fit.at(at)) : new double[] {at, at, at, at})));
  }

  private static double[] curve(double x, Prediction prediction) {
    Range band = prediction.confidenceBand(LEVEL);
    return new double[] {x, prediction.value(), band.lower(), band.upper()};
  }
}
