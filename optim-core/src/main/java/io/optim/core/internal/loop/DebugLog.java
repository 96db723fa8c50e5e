package io.optim.core.internal.loop;

import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes the library's log, at debug level only. An automatic module cannot require slf4j, so on
 * the module path slf4j is there only if the application requires it. Without it nothing is logged.
 */
public final class DebugLog {
  private static final Consumer<Object> SINK = open();

  private DebugLog() {}

  /** Logs the result of a run. */
  public static void log(Object result) {
    SINK.accept(result);
  }

  private static Consumer<Object> open() {
    try {
      Logger log = LoggerFactory.getLogger("io.optim.core.Run");
      return result -> log.debug("{}", result);
    } catch (NoClassDefFoundError unresolved) {
      return result -> {};
    }
  }
}
