package io.optim.core.internal.journal;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A journal that a run holds: it answers from the calls that it had, and adds new ones. */
public final class JournalFile {
  /** Waiting for the disk takes milliseconds, so it is done once for this much work, in ns. */
  private static final long WORK_AT_RISK = 1_000_000_000;

  private static final int WINDOW = 1 << 16;

  private final LockedFile store;
  private final CallIndex index = new CallIndex();
  private final int dimension;
  private final List<Long> seeds;

  /** What is written with the next call, so that a run which makes none changes nothing. */
  private final StringBuilder pending = new StringBuilder();

  private String columns = "";
  private long end;

  /** The bytes after the end, which go when the first call is added. */
  private long torn;

  private long unsyncedWork;
  private byte[] window = new byte[WINDOW];
  private long windowPlace;
  private int windowCount;

  private JournalFile(LockedFile store, JournalHeader heading, String columnNames)
      throws IOException {
    this.store = store;
    dimension = Integer.parseInt(heading.get(JournalHeader.VARIABLES));
    JournalScanner scan =
        new JournalScanner(
            store,
            new JournalScanner.Visitor() {
              @Override
              public void heading(JournalHeader found) {
                Optional<Message> difference = found.differenceFrom(heading);
                if (difference.isPresent()) {
                  throw ofAnotherProblem(store.path(), difference.get());
                }
              }

              @Override
              public void call(JournalEntry line, long place, int length) {
                index.add(line, place, length);
              }
            });
    index.seal();
    end = scan.end();
    torn = store.size() - end;
    seeds = end == 0 ? List.of() : scan.seeds();
    if (end == 0) {
      pending.append(heading.text());
      columns = JournalHeader.COLUMNS + columnNames + "\n";
    }
    pending.append(scan.lacksNewline() ? "\n" : "");
  }

  /** Opens or makes the journal of a problem. If it is refused, the file stays as it was. */
  public static JournalFile open(Path path, JournalHeader heading, String columnNames) {
    try {
      LockedFile store = LockedFile.hold(path);
      try {
        return new JournalFile(store, heading, columnNames);
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        store.close();
        throw e;
      }
    } catch (IOException e) {
      throw LockedFile.failure(JournalFileMessages.CANNOT_OPEN, path, e);
    }
  }

  /** The refusal of a journal, with the evidence. */
  public static IllegalArgumentException ofAnotherProblem(Path path, Localizable evidence) {
    return new InvalidInputException(JournalFileMessages.OF_ANOTHER_PROBLEM.with(path, evidence));
  }

  /** Returns that refusal for evidence that has no key. */
  public static IllegalArgumentException ofAnotherProblem(Path path, String evidence) {
    return ofAnotherProblem(path, Message.literal(evidence));
  }

  /** The seeds that it had when it was opened. */
  public List<Long> seeds() {
    return seeds;
  }

  /** Up to so many of its calls, from the first to the last. */
  public List<JournalEntry> sample(int most) {
    int count = Math.min(most, index.size());
    return IntStream.range(0, count)
        .mapToObj(k -> line((int) (k * (index.size() - 1L) / Math.max(1, count - 1))))
        .toList();
  }

  /** A recorded answer that this run has not had yet. */
  public Optional<JournalEntry> recall(long call, String kind, double[] x) {
    int entry = index.take(kind, x, call);
    return entry == CallIndex.NONE
        ? Optional.empty()
        : Optional.of(line(entry))
            // With the same hash and the same number, it is another call once in 2⁶⁴.
            .filter(
                line ->
                    line.kind().equals(kind)
                        && (line.call() == call || Arrays.equals(line.x(), x)));
  }

  private synchronized JournalEntry line(int entry) {
    long place = index.place(entry);
    int length = index.length(entry);
    try {
      if (place < windowPlace || place + length > windowPlace + windowCount) {
        window = length > window.length ? new byte[length] : window;
        // With threads, the next line may lie a little before this one.
        windowPlace = Math.max(0, place - (window.length - length) / 2);
        windowCount = store.read(windowPlace, window);
      }
      return new JournalEntry(window, (int) (place - windowPlace), length, dimension);
    } catch (NumberFormatException e) {
      throw LockedFile.failure(
          JournalFileMessages.CANNOT_READ,
          store.path(),
          new IOException(JournalFileMessages.CHANGED.message().toString(), e));
    } catch (IOException e) {
      throw LockedFile.failure(JournalFileMessages.CANNOT_READ, store.path(), e);
    }
  }

  /** Notes a seed. */
  public synchronized void addSeed(long seed) {
    pending.append(JournalHeader.SEED).append(seed).append('\n');
  }

  /** Appends a call that took so many nanoseconds. Any thread may. */
  public void add(long call, String kind, double[] x, double[][] answer, long nanos) {
    append(JournalEntry.write(call, kind, x, answer), nanos);
  }

  private synchronized void append(byte[] line, long nanos) {
    try {
      if (torn > 0) {
        store.cut(end + torn, end);
        torn = 0;
      }
      if (!pending.isEmpty()) {
        write((pending + columns).getBytes(StandardCharsets.UTF_8));
        pending.setLength(0);
        columns = "";
      }
      write(line);
      unsyncedWork += nanos;
      if (unsyncedWork >= WORK_AT_RISK) {
        store.sync();
        unsyncedWork = 0;
      }
    } catch (IOException e) {
      throw LockedFile.failure(JournalFileMessages.CANNOT_WRITE, store.path(), e);
    }
  }

  private void write(byte[] bytes) throws IOException {
    store.append(end, bytes);
    end += bytes.length;
  }

  /** Frees the file for other runs. */
  public void close() {
    try {
      store.close();
    } catch (IOException e) {
      throw LockedFile.failure(JournalFileMessages.CANNOT_WRITE, store.path(), e);
    }
  }
}
