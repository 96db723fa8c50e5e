package io.optim.lab.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a report's files without harming any others. A manifest in the folder records the SHA-256
 * hash of each file written, in the format of sha256sum. A file is replaced or removed only if it
 * still has that hash.
 */
final class ReportFolder {
  static final String MANIFEST = ".optim-report";
  private static final Pattern ENTRY =
      Pattern.compile("([0-9a-f]{64})\\s+((?:figures/|tables/)?[\\w-]+\\.\\w+)");

  private final Path folder;
  private final Map<String, String> hashes = new TreeMap<>();

  ReportFolder(Path folder) throws IOException {
    this.folder = folder;
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new IOException(ReportMessages.NOT_A_FOLDER.with(folder).toString());
    }
    if (Files.exists(folder.resolve(MANIFEST), LinkOption.NOFOLLOW_LINKS)) {
      Matcher entries =
          ENTRY.matcher(
              new String(
                  Files.readAllBytes(folder.resolve(MANIFEST)), StandardCharsets.ISO_8859_1));
      while (entries.find()) {
        hashes.put(entries.group(2), entries.group(1));
      }
      if (hashes.isEmpty()) {
        throw inTheWay(MANIFEST);
      }
    }
  }

  /** Replaces the earlier report's files. If another file is in the way, nothing is written. */
  void replaceWith(Map<String, byte[]> files) throws IOException {
    for (String name : files.keySet()) {
      requireFree(name);
    }
    for (String name : List.copyOf(hashes.keySet())) {
      if (!files.containsKey(name) && isUnedited(name)) {
        Files.delete(folder.resolve(name));
      }
    }
    hashes.keySet().retainAll(files.keySet());
    add(files);
  }

  /**
   * Writes files, and records in the manifest those that were written even if a later one fails.
   */
  void add(Map<String, byte[]> files) throws IOException {
    try {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        requireFree(file.getKey());
        Files.createDirectories(folder.resolve(file.getKey()).toAbsolutePath().getParent());
        Files.write(folder.resolve(file.getKey()), file.getValue());
        hashes.put(file.getKey(), hash(file.getValue()));
      }
    } finally {
      if (!hashes.isEmpty()) {
        Files.write(
            folder.resolve(MANIFEST),
            hashes.entrySet().stream()
                .map(entry -> entry.getValue() + "  " + entry.getKey())
                .toList());
      }
    }
  }

  /** Throws if a file of this name exists, unless an earlier report wrote it and it is unedited. */
  void requireFree(String name) throws IOException {
    if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS) && !isUnedited(name)) {
      throw inTheWay(name);
    }
  }

  private boolean isUnedited(String name) throws IOException {
    Path file = folder.resolve(name);
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && hash(Files.readAllBytes(file)).equals(hashes.get(name));
  }

  private IOException inTheWay(String name) {
    return new IOException(ReportMessages.FILE_IN_THE_WAY.with(folder.resolve(name)).toString());
  }

  private static String hash(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }
}
