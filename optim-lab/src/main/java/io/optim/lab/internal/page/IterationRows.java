package io.optim.lab.internal.page;

import com.google.gson.JsonObject;
import io.optim.core.Details;
import io.optim.core.Iteration;
import io.optim.core.Listener;
import io.optim.core.internal.message.MessageList;
import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.language.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects the iterations of a run for the page. So that a browser can hold a long run, it keeps
 * the first iterations, and of the rest only every second, then every fourth, and so on.
 */
final class IterationRows implements Listener {

  /** When there are more rows than this, those after the first quarter are thinned out. */
  private static final int MAX_ROWS = 1200;

  /**
   * The limit on the numbers in all rows together, which lowers the limit on rows if they are wide.
   */
  private static final int MAX_NUMBERS = 150_000;

  /** Only this many members of a population are sent with each row. */
  private static final int MAX_MEMBERS = 200;

  /** With more variables than this, matrices and populations are left out of the rows. */
  private static final int MAX_VARIABLES = 12;

  private final List<JsonObject> kept = new ArrayList<>();
  private final Wording words;
  private int capacity = MAX_ROWS;
  private long stride = 1;
  private long lastIndex;

  IterationRows(Wording words) {
    this.words = words;
  }

  @Override
  public void onIteration(Iteration iteration) {
    lastIndex = iteration.index();
    if (lastIndex % stride != 0) {
      return;
    }
    kept.add(row(iteration));
    if (kept.size() > capacity) {
      stride *= 2;
      List<JsonObject> later = kept.subList(capacity / 4, kept.size());
      later.removeIf(row -> row.get("k").getAsLong() % stride != 0);
    }
  }

  private JsonObject row(Iteration iteration) {
    JsonObject row = Json.of(iteration);
    Details details = iteration.details();
    int n = iteration.point().length;
    row.addProperty("evaluations", iteration.evaluations());
    row.add("gradientNorm", Json.of(iteration.gradientNorm()));
    row.add("trials", Json.of(details.trialSteps()));
    row.add(
        "notes", Json.texts(MessageList.messagesOf(details.notes()).stream().map(words::render)));
    int vectors = 3;
    if (n > MAX_VARIABLES) {
      details.names().stream()
          .filter(name -> details.matrix(name).isPresent())
          .forEach(row::remove);
    } else {
      double[][] members = details.population().orElse(new double[0][]);
      row.add("population", Json.rows(Arrays.stream(members).limit(MAX_MEMBERS)));
      vectors += n + Math.min(members.length, MAX_MEMBERS);
    }
    capacity = Math.min(capacity, MAX_NUMBERS / (vectors * n));
    return row;
  }

  /** Returns the rows that were kept, and the run's last iteration if it was not among them. */
  List<JsonObject> upTo(Iteration end) {
    if (lastIndex % stride != 0) {
      kept.add(row(end));
    }
    return kept;
  }
}
