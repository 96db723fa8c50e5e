package io.optim.core.internal.journal;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.MessageKey;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The bytes of a journal, which one run at a time may add to. It does not go through a channel,
 * since an interrupt would close that, and lose the call that has just finished.
 */
final class LockedFile implements Closeable {
  /**
   * Closing any handle of a file drops all of this process's locks on it, so a file that is held
   * here must not be opened again.
   */
  private static final Map<Object, WeakReference<LockedFile>> LOCKED_FILES = new HashMap<>();

  private final Path path;
  private final RandomAccessFile file;
  private final Object key;

  /** Reads from a store. */
  @FunctionalInterface
  interface Reader<T> {
    T read(LockedFile opened) throws IOException;
  }

  private LockedFile(Path path, String mode) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InvalidInputException(JournalFileMessages.NOT_A_PLAIN_FILE.with(path));
    }
    this.path = path;
    file = new RandomAccessFile(path.toFile(), mode);
    key = key(path);
  }

  /** Opens or makes a file, unless another run has it. */
  static LockedFile openLocked(Path path) throws IOException {
    synchronized (LOCKED_FILES) {
      if (holder(path).isEmpty()) {
        LockedFile opened = new LockedFile(path, "rw");
        boolean locked = false;
        try {
          locked = opened.lock();
        } finally {
          if (!locked) {
            opened.file.close();
          }
        }
        if (locked) {
          LOCKED_FILES.put(opened.key, new WeakReference<>(opened));
          return opened;
        }
      }
    }
    throw new InvalidInputException(JournalFileMessages.IN_USE.with(path));
  }

  /** Reads a file, also while a run has it. */
  static <T> T withReadAccess(Path path, Reader<T> reader) throws IOException {
    synchronized (LOCKED_FILES) {
      Optional<LockedFile> holder = holder(path);
      if (holder.isPresent()) {
        return reader.read(holder.get());
      }
      try (LockedFile opened = new LockedFile(path, "r")) {
        return reader.read(opened);
      }
    }
  }

  /** The lock is on a byte beyond any text, since on Windows it keeps readers out. */
  private boolean lock() throws IOException {
    try {
      return file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) != null;
    } catch (OverlappingFileLockException heldByAnotherClassLoader) {
      return false;
    }
  }

  private static Optional<LockedFile> holder(Path path) throws IOException {
    return Files.exists(path)
        ? Optional.ofNullable(LOCKED_FILES.get(key(path))).map(WeakReference::get)
        : Optional.empty();
  }

  private static Object key(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return key == null ? path.toRealPath() : key;
  }

  static UncheckedIOException failure(MessageKey key, Path path, IOException cause) {
    String message = key.with(path, String.valueOf(cause.getMessage())).toString();
    return new UncheckedIOException(message, new IOException(message, cause));
  }

  Path path() {
    return path;
  }

  synchronized long size() throws IOException {
    return file.length();
  }

  /** Fills as much of the buffer as the file has from a place on, and returns that count. */
  synchronized int read(long offset, byte[] buffer) throws IOException {
    int count = (int) Math.max(0, Math.min(buffer.length, file.length() - offset));
    file.seek(offset);
    file.readFully(buffer, 0, count);
    return count;
  }

  /** Shortens a file of the expected size. */
  synchronized void truncate(long size, long shorter) throws IOException {
    checkSize(size);
    file.setLength(shorter);
  }

  private void checkSize(long size) throws IOException {
    if (file.length() != size) {
      throw new IOException(JournalFileMessages.CHANGED_DURING_RUN.message().toString());
    }
  }

  /** Adds all of the bytes to a file of the expected size, or none of them. */
  synchronized void append(long size, byte[] bytes) throws IOException {
    checkSize(size);
    try {
      file.seek(size);
      file.write(bytes);
    } catch (IOException full) {
      file.setLength(size);
      throw full;
    }
  }

  /** Waits until the disk has all that was written. */
  void sync() throws IOException {
    file.getFD().sync();
  }

  @Override
  public void close() throws IOException {
    synchronized (LOCKED_FILES) {
      LOCKED_FILES.remove(key);
      file.close();
    }
  }
}
