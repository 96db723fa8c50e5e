package io.optim.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Two executor processes on the loopback address, which all the tests share. */
final class Cluster implements BeforeAllCallback {
  static final SparkSession SESSION = start();
  static final JavaSparkContext CONTEXT = JavaSparkContext.fromSparkContext(SESSION.sparkContext());
  private static final AtomicInteger JOBS = new AtomicInteger();
  private static final AtomicInteger RUNNING_TASKS = new AtomicInteger();

  static {
    SESSION
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onJobStart(SparkListenerJobStart event) {
                JOBS.incrementAndGet();
              }

              @Override
              public void onTaskStart(SparkListenerTaskStart event) {
                RUNNING_TASKS.incrementAndGet();
              }

              @Override
              public void onTaskEnd(SparkListenerTaskEnd event) {
                RUNNING_TASKS.addAndGet(event.reason().toString().equals("Resubmitted") ? 0 : -1);
              }
            });
  }

  /**
   * Registers the session to be stopped after the last test. If the JVM ended first, the workers
   * would start new executors.
   */
  @Override
  public void beforeAll(ExtensionContext tests) {
    tests
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(Cluster.class, key -> SESSION);
  }

  private static SparkSession start() {
    Path home = Path.of(System.getenv("SPARK_HOME"));
    try {
      Files.createDirectories(home.resolve("jars"));
      Files.writeString(home.resolve("RELEASE"), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return SparkSession.builder()
        .master("local-cluster[2,1,1024]")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.locality.wait", "100ms")
        .config("spark.sql.warehouse.dir", home.resolve("warehouse").toString())
        .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
        .getOrCreate();
  }

  /** Returns the number of jobs so far, as Spark counts them. */
  static int jobs() throws TimeoutException {
    SESSION.sparkContext().listenerBus().waitUntilEmpty();
    return JOBS.get();
  }

  static void awaitRunningTasks(boolean any) throws Exception {
    jobs();
    while (RUNNING_TASKS.get() > 0 != any) {
      Thread.sleep(20);
    }
  }
}
