package io.optim.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The main Java sources of every module. Tests read these and not the classes where they must also
 * cover optim-spark, which this module does not depend on.
 */
final class SourceTree {
  static final List<Path> FILES =
      walk(Path.of(".."), 1).stream()
          .filter(module -> module.getFileName().toString().startsWith("optim-"))
          .map(module -> module.resolve("src/main/java"))
          .filter(Files::isDirectory)
          .flatMap(sources -> walk(sources, Integer.MAX_VALUE).stream())
          .filter(file -> file.toString().endsWith(".java"))
          .toList();

  private SourceTree() {}

  static String typeName(Path file) {
    return file.getFileName().toString().replace(".java", "");
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> walk(Path folder, int depth) {
    try (Stream<Path> files = Files.walk(folder, depth)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
