package io.optim.core.internal.journal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;

/** The line of one call: check, call, kind, the point, and then the answer. Read from the left. */
public final class JournalEntry {
  /** At up to 25 characters a number, such a line still fits an array and a usual heap. */
  public static final int MOST_NUMBERS = 10_000_000;

  static final int MAX_LINE_BYTES = 26 * MOST_NUMBERS;

  private final String text;
  private final long call;
  private final String kind;
  private final int dimension;
  private final int pointPosition;
  private int position;

  /** Throws {@link NumberFormatException} if it is not as it was written. */
  JournalEntry(byte[] bytes, int from, int length, int dimension) {
    text = new String(bytes, from, length, StandardCharsets.ISO_8859_1);
    long checksum = Long.parseLong(cell());
    if (position > length || checksum != checksum(bytes, from + position, length - position)) {
      throw new NumberFormatException();
    }
    call = Long.parseLong(cell());
    kind = cell();
    this.dimension = dimension;
    pointPosition = position;
    for (int i = 0; i < dimension; i++) {
      skip();
    }
  }

  static byte[] write(long call, String kind, double[] x, double[][] answer) {
    StringBuilder cells = new StringBuilder().append(call).append(',').append(kind);
    Arrays.stream(x).forEach(number -> cells.append(',').append(number));
    for (double[] numbers : answer) {
      Arrays.stream(numbers).forEach(number -> cells.append(',').append(number));
    }
    byte[] bytes = cells.toString().getBytes(StandardCharsets.ISO_8859_1);
    return (checksum(bytes, 0, bytes.length) + "," + cells + "\n")
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static long checksum(byte[] bytes, int from, int length) {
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
    int answerPosition = position;
    double[] x = new double[dimension];
    position = pointPosition;
    read(x);
    position = answerPosition;
    return x;
  }

  /** Fills arrays with the next numbers of the answer. */
  public void read(double[]... arrays) {
    for (double[] numbers : arrays) {
      Arrays.setAll(numbers, i -> Double.parseDouble(cell()));
    }
  }

  private String cell() {
    int from = Math.min(position, text.length());
    skip();
    return text.substring(from, position - 1);
  }

  private void skip() {
    int comma = text.indexOf(',', position);
    position = (comma < 0 ? text.length() : comma) + 1;
  }
}
