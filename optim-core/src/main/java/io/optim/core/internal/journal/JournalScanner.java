package io.optim.core.internal.journal;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.MessageKey;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a journal once from start to end, checks every line, and changes nothing. A last line that
 * is incomplete, as a crash leaves it, is called torn and is ignored. Any other damage is refused.
 */
public final class JournalScanner {
  /** The bytes that are read at once. The buffer doubles whenever a line does not fit. */
  private static final int BLOCK_SIZE = 1 << 16;

  private static final String BYTE_ORDER_MARK = "\ufeff";

  private final LockedFile file;
  private final Visitor visitor;
  private final JournalHeader header = new JournalHeader();
  private final List<Long> seeds = new ArrayList<>();

  /** The number of variables, or 0 until the header has ended. */
  private int dimension;

  private long lines;
  private long end;
  private boolean lacksNewline;

  /** Receives the contents of a journal in the order of the file. */
  public interface Visitor {
    /** Receives the header once it is complete. */
    void header(JournalHeader header);

    /** Receives a call, with the offset and the length in bytes of its line. */
    void call(JournalEntry line, long offset, int length);
  }

  JournalScanner(LockedFile file, Visitor visitor) throws IOException {
    this.file = file;
    this.visitor = visitor;
    checkTitle();
    byte[] buffer = new byte[BLOCK_SIZE];
    for (boolean more = true; more; ) {
      long offset = end;
      int count = file.read(offset, buffer);
      int from = 0;
      for (int i = 0; i < count; i++) {
        if (buffer[i] == '\n') {
          lines++;
          if (!parseLine(buffer, from, i - from - (i > from && buffer[i - 1] == '\r' ? 1 : 0))) {
            throw damaged(lines);
          }
          from = i + 1;
          end = offset + from;
        }
      }
      more = count == buffer.length;
      if (!more) {
        // Lines that end in a bare carriage return must not pass for one torn line.
        if (new String(buffer, from, count - from, StandardCharsets.ISO_8859_1)
            .strip()
            .contains("\r")) {
          throw damaged(lines + 1);
        }
        // The last line is torn, unless its checksum shows that only the newline is missing.
        lacksNewline = dimension > 0 && parseCall(buffer, from, count - from);
        end = lacksNewline ? offset + count : end;
      } else if (from == 0) {
        if (count > JournalEntry.MAX_LINE_BYTES) {
          throw damaged(lines + 1);
        }
        buffer = new byte[2 * count];
      }
    }
  }

  /** Scans a file, even while a run is appending to it. */
  public static JournalScanner of(Path path, Visitor visitor) {
    try {
      return LockedFile.withReadAccess(path, file -> new JournalScanner(file, visitor));
    } catch (IOException e) {
      throw LockedFile.failure(JournalFileMessages.CANNOT_READ, path, e);
    }
  }

  /** Returns the seeds that runs have chosen, in order. */
  public List<Long> seeds() {
    return List.copyOf(seeds);
  }

  /** Returns the length of the intact part of the file, which is 0 if the header is incomplete. */
  long end() {
    return dimension == 0 ? 0 : end;
  }

  boolean lacksNewline() {
    return lacksNewline;
  }

  private void checkTitle() throws IOException {
    byte[] first = new byte[2 * JournalHeader.FIRST_LINE.length()];
    String text =
        new String(first, 0, file.read(0, first), StandardCharsets.UTF_8)
            .replace(BYTE_ORDER_MARK, "");
    String title = text.lines().findFirst().orElse("");
    if (!title.equals(JournalHeader.FIRST_LINE) && !JournalHeader.FIRST_LINE.startsWith(text)) {
      throw new InvalidInputException(
          title.matches(JournalHeader.TITLE + "[0-9]+")
              ? JournalFileMessages.LATER_VERSION.with(
                  file.path(), title.substring(JournalHeader.TITLE.length()))
              : JournalFileMessages.NOT_A_JOURNAL.with(file.path(), JournalHeader.FIRST_LINE));
    }
  }

  /** Parses a complete line of any kind, and returns whether it is valid. */
  private boolean parseLine(byte[] bytes, int from, int length) {
    if (lines == 1 || (dimension > 0 && parseCall(bytes, from, length))) {
      return true;
    }
    String line = new String(bytes, from, length, StandardCharsets.UTF_8);
    try {
      if (line.startsWith(JournalHeader.SEED)) {
        return seeds.add(Long.parseLong(line.substring(JournalHeader.SEED.length())));
      }
      if (dimension > 0 || !line.startsWith(JournalHeader.COLUMNS)) {
        return line.isBlank() || (dimension == 0 && header.read(line));
      }
      dimension = Integer.parseInt(header.get(JournalHeader.VARIABLES));
    } catch (NumberFormatException e) {
      return false;
    }
    visitor.header(header);
    return dimension > 0 && dimension <= JournalEntry.MAX_NUMBERS;
  }

  private boolean parseCall(byte[] bytes, int from, int length) {
    try {
      visitor.call(new JournalEntry(bytes, from, length, dimension), end, length);
      return true;
    } catch (NumberFormatException notACall) {
      return false;
    }
  }

  private IllegalArgumentException damaged(long line) {
    MessageKey key =
        dimension > 0 ? JournalFileMessages.DAMAGED_CALL : JournalFileMessages.DAMAGED_HEADER;
    return new InvalidInputException(key.with(line, file.path()));
  }
}
