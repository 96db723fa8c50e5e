package io.optim.lab.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import io.optim.core.Iteration;
import io.optim.core.Listener;
import io.optim.lab.internal.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;

/**
 * Prints a trace as the last key of a result's JSON object. The result is known only at the end, so
 * the rows wait in a {@link SpillBuffer}, and a long trace does not fill the heap.
 */
final class TraceJson implements Listener {
  private final SpillBuffer buffer;
  private long rows;

  TraceJson(SpillBuffer buffer) {
    this.buffer = buffer;
  }

  @Override
  public void onIteration(Iteration iteration) {
    buffer.add(Json.text(Json.of(iteration)));
    rows++;
  }

  void printTo(PrintWriter out, JsonObject result) throws IOException {
    JsonWriter json = new JsonWriter(out).beginObject();
    for (Map.Entry<String, JsonElement> entry : result.entrySet()) {
      json.name(entry.getKey()).jsonValue(Json.text(entry.getValue()));
    }
    json.name("trace").beginArray();
    for (long k = 0; k < rows && !out.checkError(); k++) {
      json.jsonValue(buffer.next());
    }
    json.endArray().endObject();
    out.println();
    out.flush();
  }
}
