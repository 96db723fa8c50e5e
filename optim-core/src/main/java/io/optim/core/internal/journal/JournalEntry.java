package io.optim.core.internal.journal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;

/** The line of one call: check, call, kind, the point, and then the answer. Read from the left. */
public final class JournalEntry {
  /** At up to 25 characters a number, such a line still fits an array and a usual heap. */
  public static final int MOST_NUMBERS = 10_000_000;

  static final int MOST_BYTES = 26 * MOST_NUMBERS;

  private final String text;
  private final long call;
  private final String kind;
  private final int dimension;
  private final int pointAt;
  private int at;

  /** Throws {@link NumberFormatException} if it is not as it was written. */
  JournalEntry(byte[] bytes, int from, int length, int dimension) {
    text = new String(bytes, from, length, StandardCharsets.ISO_8859_1);
    long check = Long.parseLong(cell());
    if (at > length || check != check(bytes, from + at, length - at)) {
      throw new NumberFormatException();
    }
    call = Long.parseLong(cell());
    kind = cell();
    this.dimension = dimension;
    pointAt = at;
    for (int i = 0; i < dimension; i++) {
      skip();
    }
  }

  static byte[] write(long call, String kind, double[] x, double[][] answer) {
    StringBuilder cells = new StringBuilder().append(call).append(',').append(kind);
    Arrays.stream(x).forEach(number -> cells.append(',').append(number));
    for (double[] part : answer) {
      Arrays.stream(part).forEach(number -> cells.append(',').append(number));
    }
    byte[] bytes = cells.toString().getBytes(StandardCharsets.ISO_8859_1);
    return (check(bytes, 0, bytes.length) + "," + cells + "\n")
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static long check(byte[] bytes, int from, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, from, length);
    return sum.getValue();
  }

  /** Its number in the run that made it, from 1. */
  long call() {
    return call;
  }

  /** What was asked. */
  public String kind() {
    return kind;
  }

  /** Where it was asked. Reading numbers takes most of a replay's time, so it is put off. */
  public double[] x() {
    int answerAt = at;
    double[] x = new double[dimension];
    at = pointAt;
    read(x);
    at = answerAt;
    return x;
  }

  /** Fills arrays with the next numbers of the answer. */
  public void read(double[]... parts) {
    for (double[] part : parts) {
      Arrays.setAll(part, i -> Double.parseDouble(cell()));
    }
  }

  private String cell() {
    int from = Math.min(at, text.length());
    skip();
    return text.substring(from, at - 1);
  }

  private void skip() {
    int comma = text.indexOf(',', at);
    at = (comma < 0 ? text.length() : comma) + 1;
  }
}
