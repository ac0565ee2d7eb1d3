package org.seldom.cli.internal.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.seldom.cli.internal.terminal.ExitStatus;
import org.seldom.input.InputException;
import org.seldom.input.Place;

/**
 * Builds a project that is given as a plug-in, without Maven, so that an edit is tried in seconds.
 */
final class ProjectJar {
  private static final int JAVA_17_CLASSES = 61;

  private final Path main;
  private final Path jar;

  private ProjectJar(Path project) {
    main = project.resolve("src/main");
    jar = project.resolve("target/seldom-plugin.jar");
  }

  static boolean isProject(Path plugin) {
    return Files.isDirectory(plugin.resolve("src/main/java"));
  }

  /** The project's jar, built anew if a source has changed. */
  static Path of(Path project, List<Path> libraries) {
    ProjectJar built = new ProjectJar(project);
    try {
      if (built.isStale()) {
        built.build(libraries);
      }
    } catch (IOException e) {
      throw InputException.at(
          Place.of(project), "cannot build the project: " + ExitStatus.reason(e));
    }
    return built.jar;
  }

  /** Folders count too, since only their time shows that a file was deleted. */
  private boolean isStale() throws IOException {
    for (Path source : under(main)) {
      if (!Files.exists(jar)
          || Files.getLastModifiedTime(source).compareTo(Files.getLastModifiedTime(jar)) >= 0) {
        return true;
      }
    }
    // An earlier Seldom compiled for whichever Java it ran on.
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      Optional<? extends ZipEntry> first =
          zip.stream().filter(entry -> entry.getName().endsWith(".class")).findFirst();
      return first.isEmpty() || zip.getInputStream(first.get()).readNBytes(8)[7] != JAVA_17_CLASSES;
    }
  }

  private void build(List<Path> libraries) throws IOException {
    FileTime began = FileTime.from(Instant.now());
    Path scratch =
        Files.createTempDirectory(Files.createDirectories(jar.resolveSibling("")), "seldom");
    try {
      Path classes = Files.createDirectory(scratch.resolve("classes"));
      compile(classes, libraries);
      Path fresh = scratch.resolve("plugin.jar");
      try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(fresh))) {
        pack(classes, zip);
        pack(main.resolve("resources"), zip);
      }
      Files.move(Files.setLastModifiedTime(fresh, began), jar, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private void compile(Path classes, List<Path> libraries) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<Path> sources =
        under(main.resolve("java")).stream()
            .filter(file -> file.toString().endsWith(".java"))
            .toList();
    if (compiler == null || sources.isEmpty()) {
      throw new IOException(
          compiler == null
              ? "this Java has no compiler; use a JDK, or give a jar"
              : "src/main/java has no sources");
    }
    List<Path> path =
        Stream.concat(
                Splitter.on(File.pathSeparator)
                    .splitToStream(System.getProperty("java.class.path"))
                    .map(Path::of),
                libraries.stream())
            .toList();
    // For the oldest Java that Seldom runs on, since another may load the jar later.
    List<String> options =
        List.of("--release", "17", "-g", "-proc:none", "-nowarn", "-d", classes.toString());
    StringWriter errors = new StringWriter();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, path);
      if (!compiler
          .getTask(errors, files, null, options, null, files.getJavaFileObjectsFromPaths(sources))
          .call()) {
        throw new InputException(
            "the plug-in does not compile; any library that it needs takes a --plugin too\n"
                + errors.toString().strip());
      }
    }
  }

  /** Entries carry no real time, so that the same sources give the same jar to a checkpoint. */
  private static void pack(Path folder, ZipOutputStream zip) throws IOException {
    for (Path file : under(folder)) {
      if (Files.isRegularFile(file)) {
        ZipEntry entry = new ZipEntry(folder.relativize(file).toString().replace('\\', '/'));
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        Files.copy(file, zip);
      }
    }
  }

  private static List<Path> under(Path folder) throws IOException {
    try (Stream<Path> files = Files.exists(folder) ? Files.walk(folder) : Stream.of()) {
      return files.sorted().toList();
    }
  }
}
