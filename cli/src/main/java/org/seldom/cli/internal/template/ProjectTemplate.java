package org.seldom.cli.internal.template;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.framework.Catalog;
import org.seldom.framework.Seldom;
import org.seldom.framework.internal.text.Version;
import org.seldom.input.Names;

/** The files of a new project, with its class and its name in studies taken from its folder. */
public enum ProjectTemplate {
  PROBLEM("Pipeline", "pipeline", "study.yaml", "seldom-estimators"),
  ESTIMATOR("Averaged", "averaged", "estimator-study.yaml", "seldom-cli");

  private static final String SERVICES =
      "src/main/resources/META-INF/services/org.seldom.framework.SeldomModule";

  /** The class and the registered name, as the resources have them. */
  private final String sampleClass;

  private final String sampleKey;
  private final String study;
  private final String testedWith;

  ProjectTemplate(String sampleClass, String sampleKey, String study, String testedWith) {
    this.sampleClass = sampleClass;
    this.sampleKey = sampleKey;
    this.study = study;
    this.testedWith = testedWith;
  }

  /** The directory's name, as far as Maven allows it in an artifact's. */
  String artifactFor(Path directory) {
    String name =
        Objects.toString(directory.toAbsolutePath().normalize().getFileName(), "")
            .replaceAll("[^A-Za-z0-9_.-]+", "-")
            .replaceAll("^[.-]+|[.-]+$", "");
    return name.isEmpty() ? name().toLowerCase(Locale.ROOT) : name;
  }

  /** As in WaterMain for water-main. One that the sources or Java use already gets My before it. */
  String className(String artifact) {
    String name =
        words(artifact)
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining());
    String sources =
        Stream.of("", "Module", "Test")
            .map(kind -> read(sampleClass + kind + ".java"))
            .collect(Collectors.joining())
            .replaceAll("(?s)/\\*.*?\\*/|//[^\n]*|\"[^\"]*\"", "");
    boolean taken =
        !name.equals(sampleClass)
            && Pattern.compile("\\b" + name + "(Module|Test)?\\b").matcher(sources).find();
    return taken || !name.matches("[A-Z].*") ? "My" + name : name;
  }

  /** Its name in a study. That of a built-in one gets my- before it. */
  String key(String artifact) {
    String key =
        words(artifact).map(word -> word.toLowerCase(Locale.ROOT)).collect(Collectors.joining("-"));
    Catalog catalog = Seldom.injector().getInstance(Catalog.class);
    boolean taken =
        key.equals("all")
            || (this == PROBLEM ? catalog.problems() : catalog.estimators())
                .keySet().stream().anyMatch(known -> Names.same(known, key));
    return taken || !key.matches("[a-z].*") ? ("my-" + key).replaceFirst("-$", "") : key;
  }

  private static Stream<String> words(String artifact) {
    return Arrays.stream(artifact.split("[^A-Za-z0-9]+", 0)).filter(word -> !word.isEmpty());
  }

  /** Each file's text, by its path in the project. */
  public Map<String, String> files(String artifact) {
    String name = className(artifact);
    String key = key(artifact);
    Map<String, String> files = new LinkedHashMap<>();
    String pom =
        read("pom.xml")
            .replace("@version@", Version.current())
            .replace("@artifact@", artifact)
            .replace("@tested-with@", testedWith);
    // The command's jar brings a logger of its own.
    files.put(
        "pom.xml",
        this == PROBLEM ? pom : pom.replaceFirst("(?s) *<!-- Seldom logs.*?</dependency>\n", ""));
    files.put("study.yaml", read(study).replace("@key@", key));
    files.put(".gitignore", read("gitignore"));
    files.put(SERVICES, "example." + name + "Module\n");
    for (String kind : List.of("", "Module", "Test")) {
      files.put(
          "src/%s/java/example/%s%s.java"
              .formatted(kind.equals("Test") ? "test" : "main", name, kind),
          read(sampleClass + kind + ".java")
              .replace(sampleClass, name)
              .replace('"' + sampleKey + '"', '"' + key + '"'));
    }
    return files;
  }

  private static String read(String resource) {
    try (InputStream in = ProjectTemplate.class.getResourceAsStream(resource)) {
      return new String(
          Objects.requireNonNull(in, resource).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
