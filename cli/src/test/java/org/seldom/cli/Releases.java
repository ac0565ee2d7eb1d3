package org.seldom.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folders of {@code releases/}, which hold what each release wrote. */
final class Releases {
  private Releases() {}

  static Stream<Path> all() {
    return filesIn(Path.of("../releases")).stream().filter(Files::isDirectory);
  }

  /** The stored study files. Beside each are its result and its checkpoint. */
  static Stream<Path> studies() {
    return all()
        .flatMap(release -> filesIn(release.resolve("studies")).stream())
        .filter(file -> file.toString().endsWith(".yaml"));
  }

  static Path beside(Path study, String extension) {
    return study.resolveSibling(study.getFileName().toString().replace(".yaml", extension));
  }

  private static List<Path> filesIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
