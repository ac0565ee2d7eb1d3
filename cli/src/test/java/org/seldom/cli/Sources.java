package org.seldom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.seldom.cli.internal.template.ProjectTemplate;
import org.seldom.framework.SeldomModule;

/** Compiles users' code against Seldom, as their build would. */
final class Sources {
  private Sources() {}

  /** Writes the files, by their paths under {@code folder}, and leaves their classes there. */
  static void compile(Map<String, String> sources, Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Map.Entry<String, String> source : sources.entrySet()) {
      Path file = folder.resolve(source.getKey());
      Files.createDirectories(file.getParent());
      files.add(Files.writeString(file, source.getValue()));
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    StringWriter errors = new StringWriter();
    List<String> options =
        List.of(
            "-proc:none", "-d", folder.toString(), "-cp", System.getProperty("java.class.path"));
    try (StandardJavaFileManager manager =
        compiler.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      boolean compiled =
          compiler
              .getTask(
                  errors, manager, null, options, null, manager.getJavaFileObjectsFromPaths(files))
              .call();
      assertThat(compiled).as("%s", errors).isTrue();
    }
  }

  /** The main sources of a new problem module, by their paths from the root of the packages. */
  static Map<String, String> template() {
    Map<String, String> sources = new TreeMap<>();
    ProjectTemplate.PROBLEM
        .files("pipeline")
        .forEach(
            (path, text) -> {
              if (path.startsWith("src/main/java/")) {
                sources.put(path.substring("src/main/java/".length()), text);
              }
            });
    return sources;
  }

  /** Compiles a folder that {@code --plugin} takes. */
  static Path plugin(Map<String, String> sources, String module, Path folder) throws IOException {
    compile(sources, folder);
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(SeldomModule.class.getName()), module);
    return folder;
  }
}
