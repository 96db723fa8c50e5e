package io.optim.lab.internal.page;

import io.optim.lab.internal.language.Wording;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the work of each request on a thread of its own. A stop or the time limit interrupts that
 * thread, so that a run ends with the best that it has. The server's own thread cannot do the work,
 * since interrupting it would close the connection.
 */
final class Jobs {
  /** More jobs than this are refused. One page runs only a few at a time. */
  static final int MAX_CONCURRENT = 32;

  /** A job that has not ended this long after its interrupt is no longer waited for. */
  private static final long GRACE_SECONDS = 5;

  private final Executor threads;
  private final Duration limit;
  private final Semaphore permits = new Semaphore(MAX_CONCURRENT);
  private final Map<String, Job> named = new ConcurrentHashMap<>();

  /** The progress of one request's work, and the means to stop it, even before it has a thread. */
  static final class Job {
    volatile String progress = "";
    volatile boolean outOfTime;
    private @Nullable Thread thread;
    private boolean stopped;

    synchronized void stop() {
      stopped = true;
      if (thread != null) {
        thread.interrupt();
      }
    }

    private synchronized void setThread(@Nullable Thread worker) {
      thread = worker;
      if (stopped) {
        stop();
      }
    }
  }

  Jobs(Executor threads, Duration limit) {
    this.threads = threads;
    this.limit = limit;
  }

  /** Finds a running job by the name that the page gave it. */
  Optional<Job> find(String name) {
    return Optional.ofNullable(named.get(name));
  }

  /**
   * Runs the work as a named job, and waits for its reply. At the time limit the job is stopped,
   * and its reply is still used if it comes soon enough.
   */
  Reply run(String name, Wording words, Function<Job, Reply> work) {
    if (!permits.tryAcquire()) {
      return Reply.refusal(503, words.render(PageMessages.TOO_MANY_REQUESTS));
    }
    Job job = new Job();
    named.put(name, job);
    CompletableFuture<Reply> reply =
        CompletableFuture.supplyAsync(() -> execute(job, work), threads);
    try {
      try {
        return reply.get(limit.toNanos(), TimeUnit.NANOSECONDS);
      } catch (TimeoutException late) {
        job.outOfTime = true;
        job.stop();
        return reply.get(GRACE_SECONDS, TimeUnit.SECONDS);
      }
    } catch (TimeoutException | InterruptedException e) {
      job.stop();
      return Reply.refusal(503, words.render(PageMessages.DID_NOT_END));
    } catch (ExecutionException e) {
      // The class of an unexpected exception says more than its message alone.
      return Reply.refusal(
          500, words.render(PageMessages.INTERNAL_ERROR.with(String.valueOf(e.getCause()))));
    } finally {
      named.remove(name, job);
    }
  }

  private Reply execute(Job job, Function<Job, Reply> work) {
    job.setThread(Thread.currentThread());
    try {
      return work.apply(job);
    } finally {
      job.setThread(null);
      permits.release();
    }
  }
}
