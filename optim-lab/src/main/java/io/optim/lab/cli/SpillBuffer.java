package io.optim.lab.cli;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/**
 * A queue of strings that is kept in memory at first, and moves to a temporary file when it grows
 * large. All strings are added before the first is read. It uses streams and not channels, because
 * the interrupt that stops a run would close a channel.
 */
final class SpillBuffer implements Closeable {

  /** Up to 4 MB are kept in memory, so that a short trace needs no file. */
  private static final int MAX_BYTES_IN_MEMORY = 1 << 22;

  private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
  private DataOutputStream out = new DataOutputStream(memory);
  private @Nullable DataInputStream in;
  private @Nullable File file;

  void add(String text) {
    try {
      if (file == null && memory.size() > MAX_BYTES_IN_MEMORY) {
        file = Files.createTempFile("optim-trace", null).toFile();
        file.deleteOnExit();
        out = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(file)));
        memory.writeTo(out);
      }
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException(CommandLineMessages.CANNOT_BUFFER_TRACE.with(e).toString(), e));
    }
  }

  /**
   * Returns the next string, in the order in which they were added. None may be added afterwards.
   */
  String next() throws IOException {
    if (in == null) {
      out.close();
      in =
          new DataInputStream(
              file == null
                  ? new ByteArrayInputStream(memory.toByteArray())
                  : new BufferedInputStream(new FileInputStream(file)));
    }
    return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
  }

  @Override
  public void close() throws IOException {
    out.close();
    if (in != null) {
      in.close();
    }
    if (file != null) {
      Files.delete(file.toPath());
    }
  }
}
