package io.optim.lab.internal.page;

import com.google.gson.JsonObject;
import io.optim.lab.internal.json.Json;
import java.nio.charset.StandardCharsets;

/** An HTTP response: its status code, its content type and its body. */
@SuppressWarnings("ArrayRecordComponent") // A reply is never compared.
record Reply(int status, String type, byte[] body) {
  static Reply of(JsonObject json) {
    return of(200, json);
  }

  static Reply of(int status, JsonObject json) {
    return new Reply(status, "application/json", Json.text(json).getBytes(StandardCharsets.UTF_8));
  }

  static Reply text(String text) {
    return new Reply(200, "text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
  }

  static Reply refusal(int status, String cause) {
    JsonObject json = new JsonObject();
    json.addProperty("error", cause);
    return of(status, json);
  }
}
