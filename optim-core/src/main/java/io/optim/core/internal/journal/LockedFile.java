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
 * The bytes of a journal, with a lock that lets only one run at a time append to them. Reads and
 * writes avoid the file's channel, because an interrupt would close the channel and lose the call
 * that has just finished.
 */
final class LockedFile implements Closeable {
  /**
   * The files that this process has locked. Closing any handle of a file releases all of the
   * process's locks on it, so a file in this map must not be opened a second time.
   */
  private static final Map<Object, WeakReference<LockedFile>> LOCKED_FILES = new HashMap<>();

  private final Path path;
  private final RandomAccessFile file;
  private final Object key;

  /** Reads a result from an open file. */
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

  /** Opens or creates a file and locks it, or refuses it if another run has the lock. */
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

  /** Applies the reader to a file, even while a run has the lock. */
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

  /**
   * Tries to lock the file, and returns whether that succeeded. Only a byte far beyond the text is
   * locked, since on Windows a lock also keeps readers out.
   */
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

  /**
   * Reads from the offset until the buffer is full or the file ends, and returns the bytes read.
   */
  synchronized int read(long offset, byte[] buffer) throws IOException {
    int count = (int) Math.max(0, Math.min(buffer.length, file.length() - offset));
    file.seek(offset);
    file.readFully(buffer, 0, count);
    return count;
  }

  /** Shortens the file, after checking that it still has the expected size. */
  synchronized void truncate(long size, long shorter) throws IOException {
    checkSize(size);
    file.setLength(shorter);
  }

  private void checkSize(long size) throws IOException {
    if (file.length() != size) {
      throw new IOException(JournalFileMessages.CHANGED_DURING_RUN.message().toString());
    }
  }

  /** Appends all of the bytes or none, after checking that the file still has the expected size. */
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

  /** Waits until everything that was written is on the disk. */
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
