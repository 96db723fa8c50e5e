package io.optim.core.internal.journal;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.MessageKey;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One pass over a journal, which checks every line and changes nothing. */
public final class JournalScanner {
  private static final int BLOCK = 1 << 16;
  private static final String BYTE_ORDER_MARK = "\ufeff";

  private final LockedFile store;
  private final Visitor visitor;
  private final JournalHeader heading = new JournalHeader();
  private final List<Long> seeds = new ArrayList<>();

  /** 0 until the heading has ended. */
  private int dimension;

  private long lines;
  private long end;
  private boolean lacksNewline;

  /** Sees what a journal holds, in order. */
  public interface Visitor {
    /** Sees the heading, once it is whole. */
    void heading(JournalHeader heading);

    /** Sees a call, whose line is at this place in the file and has so many bytes. */
    void call(JournalEntry line, long place, int length);
  }

  JournalScanner(LockedFile store, Visitor visitor) throws IOException {
    this.store = store;
    this.visitor = visitor;
    checkTitle();
    byte[] buffer = new byte[BLOCK];
    for (boolean more = true; more; ) {
      long place = end;
      int count = store.read(place, buffer);
      int from = 0;
      for (int i = 0; i < count; i++) {
        if (buffer[i] == '\n') {
          lines++;
          if (!take(buffer, from, i - from - (i > from && buffer[i - 1] == '\r' ? 1 : 0))) {
            throw damaged(lines);
          }
          from = i + 1;
          end = place + from;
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
        // The last line is torn, unless its check shows that only the newline is missing.
        lacksNewline = dimension > 0 && takeCall(buffer, from, count - from);
        end = lacksNewline ? place + count : end;
      } else if (from == 0) {
        if (count > JournalEntry.MOST_BYTES) {
          throw damaged(lines + 1);
        }
        buffer = new byte[2 * count];
      }
    }
  }

  /** Scans a file, which a run may be adding to. */
  public static JournalScanner of(Path path, Visitor visitor) {
    try {
      return LockedFile.peek(path, store -> new JournalScanner(store, visitor));
    } catch (IOException e) {
      throw LockedFile.failure(JournalFileMessages.CANNOT_READ, path, e);
    }
  }

  /** The seeds that runs have chosen, in order. */
  public List<Long> seeds() {
    return List.copyOf(seeds);
  }

  /** How many bytes are whole. A heading that was torn counts for nothing. */
  long end() {
    return dimension == 0 ? 0 : end;
  }

  boolean lacksNewline() {
    return lacksNewline;
  }

  private void checkTitle() throws IOException {
    byte[] first = new byte[2 * JournalHeader.FIRST_LINE.length()];
    String text =
        new String(first, 0, store.read(0, first), StandardCharsets.UTF_8)
            .replace(BYTE_ORDER_MARK, "");
    String title = text.lines().findFirst().orElse("");
    if (!title.equals(JournalHeader.FIRST_LINE) && !JournalHeader.FIRST_LINE.startsWith(text)) {
      throw new InvalidInputException(
          title.matches(JournalHeader.TITLE + "[0-9]+")
              ? JournalFileMessages.LATER_VERSION.with(
                  store.path(), title.substring(JournalHeader.TITLE.length()))
              : JournalFileMessages.NOT_A_JOURNAL.with(store.path(), JournalHeader.FIRST_LINE));
    }
  }

  /** Returns whether the line is sound. */
  private boolean take(byte[] bytes, int from, int length) {
    if (lines == 1 || (dimension > 0 && takeCall(bytes, from, length))) {
      return true;
    }
    String line = new String(bytes, from, length, StandardCharsets.UTF_8);
    try {
      if (line.startsWith(JournalHeader.SEED)) {
        return seeds.add(Long.parseLong(line.substring(JournalHeader.SEED.length())));
      }
      if (dimension > 0 || !line.startsWith(JournalHeader.COLUMNS)) {
        return line.isBlank() || (dimension == 0 && heading.read(line));
      }
      dimension = Integer.parseInt(heading.get(JournalHeader.VARIABLES));
    } catch (NumberFormatException e) {
      return false;
    }
    visitor.heading(heading);
    return dimension > 0 && dimension <= JournalEntry.MOST_NUMBERS;
  }

  private boolean takeCall(byte[] bytes, int from, int length) {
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
    return new InvalidInputException(key.with(line, store.path()));
  }
}
