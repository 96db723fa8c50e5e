package io.optim.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;

/** The exit code of one command, and what it printed to standard output and standard error. */
record Outcome(int code, String out, String err) {
  static Outcome of(String... args) {
    return of(false, args);
  }

  static Outcome of(boolean interactive, String... args) {
    return of(new byte[0], interactive, args);
  }

  static Outcome of(byte[] input, boolean interactive, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new Terminal(
                new ByteArrayInputStream(input),
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                interactive),
            args);
    return new Outcome(code, out.toString(), err.toString());
  }

  /** Splits a line as a shell would, if it quotes with double quotes only. */
  static Outcome ofLine(String line) {
    return of(
        Pattern.compile("\"([^\"]*)\"|\\S+")
            .matcher(line)
            .results()
            .map(word -> word.group(1) == null ? word.group() : word.group(1))
            .toArray(String[]::new));
  }

  JsonObject json() {
    assertThat(out.lines()).as(err).hasSize(1);
    return JsonParser.parseString(out).getAsJsonObject();
  }

  static double[] numbers(JsonElement array) {
    return array.getAsJsonArray().asList().stream().mapToDouble(JsonElement::getAsDouble).toArray();
  }
}
