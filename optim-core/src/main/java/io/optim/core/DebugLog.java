package io.optim.core;

import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The library's log. An automatic module cannot require slf4j, so on the module path slf4j is there
 * only if the application requires it; without it nothing is logged.
 */
final class DebugLog {
  private static final Consumer<Result> RESULTS = open();

  private DebugLog() {}

  static void ended(Result result) {
    RESULTS.accept(result);
  }

  private static Consumer<Result> open() {
    try {
      Logger log = LoggerFactory.getLogger(Run.class);
      return result -> log.debug("{}", result);
    } catch (NoClassDefFoundError unresolved) {
      return result -> {};
    }
  }
}
