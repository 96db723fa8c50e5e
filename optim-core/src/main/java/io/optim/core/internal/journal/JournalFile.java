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
import java.util.stream.Stream;

/**
 * A journal that a run has opened and locked. It replays the calls that the file held when it was
 * opened, and appends new calls.
 */
public final class JournalFile {
  /**
   * The evaluation time that a power failure may lose. Syncing to the disk takes milliseconds, so
   * it is done only once for this much work.
   */
  private static final long MAX_UNSYNCED_NANOS = 1_000_000_000;

  /** The bytes that are read at once, so that replaying successive lines takes few reads. */
  private static final int READ_BUFFER_SIZE = 1 << 16;

  private final LockedFile file;
  private final CallIndex index = new CallIndex();
  private final int dimension;
  private final List<Long> seeds;

  /**
   * The header and seeds that are still to be written. They wait for the next call, so that a run
   * which makes no call leaves the file unchanged.
   */
  private final StringBuilder pending = new StringBuilder();

  private String function = "";
  private String columns = "";

  /** The offset at which the next line is written. */
  private long end;

  /** The length of an incomplete last line, which is removed when the first call is appended. */
  private long tornBytes;

  private long unsyncedWork;
  private byte[] buffer = new byte[READ_BUFFER_SIZE];
  private long bufferOffset;
  private int bufferLength;

  private JournalFile(LockedFile file, JournalHeader header, String columnNames)
      throws IOException {
    this.file = file;
    dimension = Integer.parseInt(header.get(JournalHeader.VARIABLES));
    JournalScanner scan =
        new JournalScanner(
            file,
            new JournalScanner.Visitor() {
              @Override
              public void header(JournalHeader found) {
                function = found.get(JournalHeader.FUNCTION);
                Optional<Message> difference = found.differenceFrom(header);
                if (difference.isPresent()) {
                  throw ofAnotherProblem(file.path(), difference.get());
                }
              }

              @Override
              public void call(JournalEntry line, long offset, int length) {
                index.add(line, offset, length);
              }
            });
    index.seal();
    end = scan.end();
    tornBytes = file.size() - end;
    seeds = end == 0 ? List.of() : scan.seeds();
    if (end == 0) {
      pending.append(header.text());
      columns = JournalHeader.COLUMNS + columnNames + "\n";
    }
    pending.append(scan.lacksNewline() ? "\n" : "");
  }

  /**
   * Opens the journal of a problem, or creates it. If the journal is refused, the file is left
   * unchanged.
   */
  public static JournalFile open(Path path, JournalHeader header, String columnNames) {
    try {
      LockedFile file = LockedFile.openLocked(path);
      try {
        return new JournalFile(file, header, columnNames);
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw LockedFile.failure(JournalFileMessages.CANNOT_OPEN, path, e);
    }
  }

  /**
   * Returns the exception that refuses a journal because the evidence shows it to be another
   * problem's.
   */
  public static IllegalArgumentException ofAnotherProblem(Path path, Localizable evidence) {
    return new InvalidInputException(JournalFileMessages.OF_ANOTHER_PROBLEM.with(path, evidence));
  }

  /** Returns the seeds that the journal held when it was opened. */
  public List<Long> seeds() {
    return seeds;
  }

  /** Returns the text of the function that the journal was begun with, or the empty string. */
  public String function() {
    return function;
  }

  /** Returns up to the given number of recorded calls, spread evenly from the first to the last. */
  public Stream<JournalEntry> sample(int maxCount) {
    int count = Math.min(maxCount, index.size());
    return IntStream.range(0, count)
        .mapToObj(k -> readEntry((int) (k * (index.size() - 1L) / Math.max(1, count - 1))));
  }

  /** Returns a recorded call of the given kind at x that this run has not replayed yet, if any. */
  public Optional<JournalEntry> recall(long call, String kind, double[] x) {
    int entry = index.take(kind, x, call);
    return entry == CallIndex.NONE
        ? Optional.empty()
        : Optional.of(readEntry(entry))
            // If hash and call number both match, the point differs only once in 2⁶⁴ times.
            .filter(
                line ->
                    line.kind().equals(kind)
                        && (line.call() == call || Arrays.equals(line.x(), x)));
  }

  private synchronized JournalEntry readEntry(int entry) {
    long offset = index.offset(entry);
    int length = index.length(entry);
    try {
      if (offset < bufferOffset || offset + length > bufferOffset + bufferLength) {
        buffer = length > buffer.length ? new byte[length] : buffer;
        // Centre the buffer, since with threads the next line may lie a little before this one.
        bufferOffset = Math.max(0, offset - (buffer.length - length) / 2);
        bufferLength = file.read(bufferOffset, buffer);
      }
      return new JournalEntry(buffer, (int) (offset - bufferOffset), length, dimension);
    } catch (NumberFormatException e) {
      throw LockedFile.failure(
          JournalFileMessages.CANNOT_READ,
          file.path(),
          new IOException(JournalFileMessages.CHANGED.message().toString(), e));
    } catch (IOException e) {
      throw LockedFile.failure(JournalFileMessages.CANNOT_READ, file.path(), e);
    }
  }

  /** Records a seed, which is written with the next call. */
  public synchronized void addSeed(long seed) {
    pending.append(JournalHeader.SEED).append(seed).append('\n');
  }

  /** Appends a call that took the given number of nanoseconds. Any thread may call this method. */
  public void add(long call, String kind, double[] x, double[][] answer, long nanos) {
    append(JournalEntry.write(call, kind, x, answer), nanos);
  }

  private synchronized void append(byte[] line, long nanos) {
    try {
      if (tornBytes > 0) {
        file.truncate(end + tornBytes, end);
        tornBytes = 0;
      }
      if (!pending.isEmpty()) {
        write((pending + columns).getBytes(StandardCharsets.UTF_8));
        pending.setLength(0);
        columns = "";
      }
      write(line);
      unsyncedWork += nanos;
      if (unsyncedWork >= MAX_UNSYNCED_NANOS) {
        file.sync();
        unsyncedWork = 0;
      }
    } catch (IOException e) {
      throw LockedFile.failure(JournalFileMessages.CANNOT_WRITE, file.path(), e);
    }
  }

  private void write(byte[] bytes) throws IOException {
    file.append(end, bytes);
    end += bytes.length;
  }

  /** Closes the file and releases its lock, so that other runs can use it. */
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw LockedFile.failure(JournalFileMessages.CANNOT_WRITE, file.path(), e);
    }
  }
}
