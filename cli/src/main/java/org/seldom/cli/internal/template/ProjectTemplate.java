package org.seldom.cli.internal.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.seldom.framework.internal.text.Version;

/** The files of a new problem module. */
public final class ProjectTemplate {
  private static final List<String> PATHS =
      List.of(
          "pom.xml",
          "study.yaml",
          ".gitignore",
          "src/main/java/example/Pipeline.java",
          "src/main/java/example/PipelineModule.java",
          "src/main/resources/META-INF/services/org.seldom.framework.SeldomModule",
          "src/test/java/example/PipelineTest.java");

  private ProjectTemplate() {}

  /** The directory's name, as far as Maven allows it in an artifact's. */
  static String artifactFor(Path directory) {
    String name =
        Objects.toString(directory.toAbsolutePath().normalize().getFileName(), "")
            .replaceAll("[^A-Za-z0-9_.-]+", "-")
            .replaceAll("^[.-]+|[.-]+$", "");
    return name.isEmpty() ? "problem" : name;
  }

  /** Each file's text, by its path in the project. */
  public static Map<String, String> files(String artifact) {
    Map<String, String> files = new LinkedHashMap<>();
    for (String path : PATHS) {
      files.put(
          path, read(path).replace("@version@", Version.current()).replace("@artifact@", artifact));
    }
    return files;
  }

  /** The resources lie in one folder, and have no leading dot, which Maven would leave out. */
  private static String read(String path) {
    String resource = path.replaceFirst(".*/|^\\.", "");
    try (InputStream in = ProjectTemplate.class.getResourceAsStream(resource)) {
      return new String(Objects.requireNonNull(in, resource).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
