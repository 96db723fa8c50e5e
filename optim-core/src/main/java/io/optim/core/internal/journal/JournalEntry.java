package io.optim.core.internal.journal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * The line of a journal that records one call. Its comma-separated cells are a CRC-32 of the rest
 * of the line, the call's number, its kind, the point and the answer. An instance reads the answer
 * from left to right.
 */
public final class JournalEntry {
  /**
   * The most numbers in a line. At up to 25 characters a number, such a line still fits in an array
   * and in a usual heap.
   */
  public static final int MAX_NUMBERS = 10_000_000;

  /** The length of the longest line, with a comma after each number. */
  static final int MAX_LINE_BYTES = 26 * MAX_NUMBERS;

  private final String text;
  private final long call;
  private final String kind;
  private final int dimension;
  private final int pointPosition;
  private int position;

  /**
   * Parses a line, and throws {@link NumberFormatException} if it is malformed or its checksum is
   * wrong.
   */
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

  /** Returns the line for a call, with its checksum and its newline. */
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

  /** Returns the number of the call in the run that made it, counting from 1. */
  long call() {
    return call;
  }

  /** Returns the stored word for what was evaluated. */
  public String kind() {
    return kind;
  }

  /**
   * Returns the point of the call. It is parsed only on demand, since parsing numbers takes most of
   * the time of a replay.
   */
  public double[] x() {
    int answerPosition = position;
    double[] x = new double[dimension];
    position = pointPosition;
    read(x);
    position = answerPosition;
    return x;
  }

  /** Fills the arrays with the next numbers of the answer. */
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
