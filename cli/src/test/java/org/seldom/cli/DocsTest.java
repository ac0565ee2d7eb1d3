package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.seldom.framework.Catalog;
import org.seldom.framework.Estimate;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.verify.Conformance;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Parameters;

/** Compiles and runs every Java block of the README and the manual. */
class DocsTest {
  @TempDir Path classes;

  static List<String> pagesWithCode() throws IOException {
    try (Stream<Path> docs = Files.walk(DocPage.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(DocPage.ROOT.resolve("README.md")), docs)
          .filter(file -> file.toString().endsWith(".md"))
          .map(file -> DocPage.ROOT.relativize(file).toString())
          .filter(page -> DocPage.read(page).hasCode())
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pagesWithCode")
  void theCodeRuns(String page) throws Exception {
    run(DocPage.read(page));
  }

  @Test
  void aMissingImportIsFound() {
    assertThatThrownBy(() -> run(new DocPage("```java\nStudy.builder();\n```\n")))
        .hasMessageContaining("cannot find symbol");
  }

  @Test
  void codeThatThrowsIsFound() {
    assertThatThrownBy(
            () ->
                run(
                    new DocPage(
                        "```java\nimport org.seldom.framework.problem.*;\nGoal.of(\"V > 1\");\n```\n")))
        .hasRootCauseInstanceOf(InputException.class);
  }

  /** A page may replace files of a new problem module, as the tutorial does. */
  private void run(DocPage page) throws Exception {
    Map<String, String> sources = new TreeMap<>(page.wholeFiles());
    if (!Collections.disjoint(sources.keySet(), Sources.template().keySet())) {
      Sources.template().forEach(sources::putIfAbsent);
    }
    sources.putAll(page.snippets());
    Sources.compile(sources, classes);
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, getClass().getClassLoader())) {
      for (String file : sources.keySet()) {
        Class<?> type = loader.loadClass(file.replace(".java", "").replace('/', '.'));
        if (SeldomModule.class.isAssignableFrom(type)) {
          exercise(type.asSubclass(SeldomModule.class).getConstructor().newInstance(), loader);
        }
        for (Method method : type.getMethods()) {
          if (method.getName().equals("main")) {
            method.invoke(null, (Object) new String[0]);
          }
        }
      }
    }
  }

  /**
   * Checks each of a module's problems, and runs its estimators on them. False alarms: 2e-4 each.
   */
  private static void exercise(SeldomModule module, ClassLoader page) {
    Catalog catalog = Seldom.injector(module).getInstance(Catalog.class);
    List<String> estimators = new ArrayList<>(List.of("raw", "cbse", "conditioning"));
    estimators.addAll(namesFrom(page, catalog.estimators()));
    assertThat(namesFrom(page, catalog.problems())).isNotEmpty();
    for (String name : namesFrom(page, catalog.problems())) {
      Node keys =
          Node.parse(Parameters.describe(catalog.problems().get(name)).example(), name, Path.of(""))
              .with("type", Node.of(name));
      Conformance.of(catalog.problem(keys, warning -> {})).withWork(1e8).check().requirePassed();
      Study study =
          Study.builder()
              .estimators(estimators.toArray(String[]::new))
              .runs(20_000)
              .seed(1)
              .build()
              .with("problem", keys);
      StudyResult result = Seldom.run(study, module);
      Estimate raw = result.estimate("raw");
      for (String estimator : estimators) {
        Estimate other = result.estimate(estimator);
        assertThat(other.value())
            .as(estimator)
            .isCloseTo(
                raw.value(), within(4.2 * Math.hypot(raw.standardError(), other.standardError())));
      }
    }
  }

  private static List<String> namesFrom(
      ClassLoader page, Map<String, Class<? extends Record>> registered) {
    return registered.keySet().stream()
        .filter(name -> page.equals(registered.get(name).getClassLoader()))
        .toList();
  }
}
