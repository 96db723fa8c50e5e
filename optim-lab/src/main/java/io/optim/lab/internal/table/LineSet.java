package io.optim.lab.internal.table;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.BitSet;
import java.util.StringJoiner;

/** A set of line numbers, which describes itself by ranges, as in "lines 4, 7-9". */
final class LineSet implements Localizable {
  /** Further ranges are only counted, since nobody would read a longer list. */
  private static final int MAX_RANGES = 8;

  private final BitSet lines = new BitSet();

  void add(int line) {
    lines.set(line);
  }

  void remove(int first, int last) {
    lines.clear(first, last + 1);
  }

  static LineSet between(int first, int last) {
    LineSet set = new LineSet();
    set.lines.set(first, Math.max(first, last + 1));
    return set;
  }

  int size() {
    return lines.cardinality();
  }

  @Override
  public Message message() {
    StringJoiner ranges = new StringJoiner(", ");
    int from = lines.nextSetBit(0);
    for (int k = 0; from >= 0 && k < MAX_RANGES; k++) {
      int to = lines.nextClearBit(from);
      ranges.add(to == from + 1 ? String.valueOf(from) : from + "-" + (to - 1));
      from = lines.nextSetBit(to);
    }
    Message listed =
        (size() == 1 ? TableMessages.LINE : TableMessages.LINES).with(ranges.toString());
    return from < 0
        ? listed
        : TableMessages.AND_MORE.with(listed, lines.get(from, lines.length()).cardinality());
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
