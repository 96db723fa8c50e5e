package io.optim.lab.program;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;

/**
 * A temporary file that receives what a program prints. A pipe would need a thread to drain it, and
 * a process that the program started could hold it open.
 */
final class OutputCapture implements Closeable {
  /** Only this many bytes at the end are read, since only the last lines are needed. */
  private static final int TAIL_BYTES = 1 << 16;

  private final File file;
  private final RandomAccessFile reader;

  OutputCapture() throws IOException {
    file = Files.createTempFile("optim", ".txt").toFile();
    reader = new RandomAccessFile(file, "r");
  }

  File file() {
    return file;
  }

  /**
   * Deletes the file's name. On systems that allow this while the file is open, it can still be
   * read, and nothing is left behind even if the JVM is killed.
   */
  void unlink() {
    file.delete();
  }

  /** Returns the last lines that are not blank, without a first one that may have been cut. */
  List<String> lines() throws IOException {
    long size = reader.length();
    byte[] tail = new byte[(int) Math.min(size, TAIL_BYTES)];
    reader.seek(size - tail.length);
    reader.readFully(tail);
    return new String(tail, StandardCharsets.UTF_8)
        .replace("\ufeff", "")
        .lines()
        .skip(size > TAIL_BYTES ? 1 : 0)
        .filter(line -> !line.isBlank())
        .toList();
  }

  @Override
  public void close() throws IOException {
    reader.close();
    unlink();
  }
}
