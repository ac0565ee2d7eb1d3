package org.seldom.cli.internal.catalog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.seldom.cli.internal.options.PluginOptions;
import org.seldom.framework.Catalog;
import org.seldom.framework.RunFailedException;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.internal.results.StudyValues;
import org.seldom.framework.internal.text.Json;
import org.seldom.framework.internal.text.Page;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Parameters;
import org.seldom.samplers.FixedSumMethod;

/** The pages of {@code seldom list NAME}. Each is a study, with its explanation as comments. */
final class ExampleStudies {
  private static final int KEY_WIDTH = 20;

  /** Given the sum, W is no longer random, so this problem needs weights and a target on T. */
  private static final String FIXED_SUM =
      """
      problem:
        type: fixed-sum
        probabilities: [0.2, 0.4, 0.5, 0.6, 0.8]
        sum: 2
        weights: [5, 4, 3, 2, 1]
        sampler: %s
      target: T >= 7
      estimators: [raw, exact]
      """;

  private static final String STOPPING = "precision: 1%\ntime-limit: 10s\n";

  /** Small and quick problems, which are tried first for an estimator's example. */
  private static final List<String> PREFERRED = List.of("network", "cut-sets");

  private final Catalog catalog;
  private final PluginOptions plugins;
  private final Page page;

  ExampleStudies(Catalog catalog, PluginOptions plugins, Page page) {
    this.catalog = catalog;
    this.plugins = plugins;
    this.page = page;
  }

  String ofProblem(String name, Class<? extends Record> keys) {
    Parameters.Description about = Parameters.describe(keys);
    String help =
        keys(about.keys(), "  ")
            + key(
                "  weights",
                "A number from 0 up for each event; T is their total. (numbers; optional)");
    String study =
        name.equals("fixed-sum")
            ? FIXED_SUM.formatted("direct")
            : problem(name, about) + (name.equals("prism") ? "" : "target: W > 0\n");
    return page(name, "a problem", about.doc(), help, study);
  }

  String ofEstimator(String name, Class<? extends Record> options) {
    Parameters.Description about = Parameters.describe(options);
    Map<String, Node> example = example(about);
    String entry =
        example.isEmpty()
            ? name
            : "{name: " + name + ", " + String.join(", ", entries(example)) + "}";
    List<String> problems =
        catalog.problems().entrySet().stream()
            .sorted(Comparator.comparing(problem -> -PREFERRED.indexOf(problem.getKey())))
            .map(problem -> problem(problem.getKey(), Parameters.describe(problem.getValue())))
            .toList();
    String problem =
        problems.stream()
            .filter(keys -> runs(keys + "estimators: [" + entry + "]"))
            .findFirst()
            .orElse(problems.get(0));
    String estimators = name.equals("raw") ? "[raw]" : "[raw, " + entry + "]";
    return page(
        name,
        "an estimator",
        about.doc(),
        keys(about.keys(), "  "),
        problem + "target: W > 0\nestimators: " + estimators + "\n");
  }

  String ofSampler(String name, FixedSumMethod method) {
    String usage =
        "  seldom sample fixed-sum --probabilities 0.2,0.4,0.5,0.6,0.8 --sum 2 --method "
            + name
            + "\n";
    String chain =
        method.isIndependent() ? "" : " The problem's burn-in and thinning set its schedule.";
    return page(
        name,
        "a sampler",
        method.summary().replaceFirst("\\.?$", ".") + chain,
        usage,
        FIXED_SUM.formatted(name));
  }

  /** Only a trial tells whether an estimator applies to a problem, and has something to find. */
  private boolean runs(String study) {
    try {
      Study trial =
          Study.of(Node.parse(study + "\nruns: 2000\ntime-limit: 1s", "example", Path.of("")));
      return Seldom.runner(plugins.injector(trial)).run().results().stream()
          .flatMap(result -> result.estimation().stream())
          .map(estimation -> estimation.estimate().value())
          .anyMatch(value -> value > 0 && value < 1);
    } catch (InputException | RunFailedException e) {
      return false;
    }
  }

  private String page(String name, String kind, String doc, String help, String study) {
    String comments =
        page.paragraph("# ", name + ", " + kind + ". " + doc, 2)
            + (help.isEmpty() ? "" : "\n" + help)
            + "\n  To run this study: seldom list "
            + name
            + " > study.yaml; seldom run study.yaml\n";
    return comments
            .lines()
            .map(line -> "#" + (line.isEmpty() ? "" : line.substring(1)) + "\n")
            .collect(Collectors.joining())
        + "\n"
        + study
        + STOPPING;
  }

  private String keys(List<Parameters.Key> keys, String indent) {
    StringBuilder text = new StringBuilder();
    for (Parameters.Key key : keys) {
      text.append(key(indent + key.name(), key.doc() + " (" + facts(key) + ")"));
      text.append(keys(key.keys(), indent + "  "));
    }
    return text.toString();
  }

  private String key(String name, String doc) {
    return page.entry(name, doc, KEY_WIDTH);
  }

  private static String facts(Parameters.Key key) {
    List<String> facts = new ArrayList<>();
    if (key.kind() != Parameters.Kind.ANY) {
      facts.add(
          key.choices().isEmpty()
              ? key.kind().label() + range(key)
              : String.join(", ", key.choices()));
    }
    String fallback = key.defaultValue();
    facts.add(key.required() ? "required" : fallback == null ? "optional" : "default " + fallback);
    return String.join("; ", facts);
  }

  private static String range(Parameters.Key key) {
    String least =
        key.positive()
            ? " above 0"
            : Double.isFinite(key.minimum()) ? " from " + Json.number(key.minimum()) : "";
    return Double.isFinite(key.maximum()) ? least + " up to " + Json.number(key.maximum()) : least;
  }

  private static String problem(String name, Parameters.Description about) {
    List<String> lines = new ArrayList<>(List.of("type: " + name));
    if (about.example().isBlank()) {
      about.keys().stream()
          .filter(Parameters.Key::required)
          .forEach(key -> lines.add(key.name() + ":  # give a value"));
    } else if (about.example().strip().startsWith("{")) {
      lines.addAll(entries(example(about)));
    } else {
      lines.addAll(about.example().stripIndent().lines().toList());
    }
    return "problem:\n" + String.join("\n", lines).indent(2);
  }

  private static Map<String, Node> example(Parameters.Description about) {
    return about.example().isBlank()
        ? Map.of()
        : Node.parse(about.example(), "example", Path.of("")).entries();
  }

  private static List<String> entries(Map<String, Node> keys) {
    return keys.entrySet().stream()
        .map(entry -> entry.getKey() + ": " + StudyValues.text(entry.getValue()))
        .toList();
  }
}
