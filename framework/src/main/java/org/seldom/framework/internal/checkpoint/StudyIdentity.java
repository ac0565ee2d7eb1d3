package org.seldom.framework.internal.checkpoint;

import com.google.inject.Inject;
import com.google.inject.name.Named;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.seldom.framework.Catalog;
import org.seldom.framework.Generators;
import org.seldom.framework.JobId;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.framework.internal.study.Settings;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Place;
import org.seldom.samplers.FixedSumMethod;
import org.seldom.samplers.RandomStream;

/** Describes all that a study's tallies depend on, as a tree of maps, lists and strings. */
public final class StudyIdentity {
  /** Stands before the digest that replaces an input file's name, so that the file may move. */
  static final String FILE = "sha-256:";

  private final Scenarios scenarios;
  private final Catalog catalog;
  private final Optional<Problem> boundProblem;
  private final Generators generators;
  private final FixedSumMethod sampler;

  @Inject(optional = true)
  @Named("plugins")
  List<Path> plugins = List.of();

  @Inject
  StudyIdentity(
      Scenarios scenarios,
      Catalog catalog,
      Optional<Problem> boundProblem,
      Generators generators,
      FixedSumMethod sampler) {
    this.scenarios = scenarios;
    this.catalog = catalog;
    this.boundProblem = boundProblem;
    this.generators = generators;
    this.sampler = sampler;
  }

  public Map<String, Object> describe() throws IOException {
    Map<Path, String> digests = new HashMap<>();
    Map<String, String> files = new TreeMap<>();
    for (Path file : scenarios.checkAll()) {
      if (!Files.isRegularFile(file)) {
        throw InputException.at(
            Place.of(file), "a checkpoint cannot tell whether a pipe's data change; use a file");
      }
      String digest = Fingerprints.ofFile(file);
      digests.put(file, digest);
      files.put(digest, String.valueOf(file.getFileName()));
    }
    Map<String, String> code = new TreeMap<>();
    for (Path jar : usesPlugins() ? plugins : List.<Path>of()) {
      code.put(Fingerprints.ofCode(jar), String.valueOf(jar.getFileName()));
    }
    return new TreeMap<>(
        Map.of("keys", keys(digests), "files", files, "plug-ins", code, "bindings", bindings()));
  }

  SavedJob.Key key(JobId job, String trial) {
    List<Settings.NamedEstimator> all = scenarios.get(job.sweepPoint()).settings().estimators();
    String name = all.get(job.estimator()).name();
    long namesakes =
        all.subList(0, job.estimator()).stream().filter(one -> one.name().equals(name)).count();
    return new SavedJob.Key(
        alphabetical(job.sweepPoint()),
        job.target(),
        name + trial,
        (int) namesakes,
        job.replicate());
  }

  /** The number that a point would have if the sweep's keys were in alphabetical order. */
  private int alphabetical(int point) {
    record Digit(String key, int value, int base) {}
    List<Map.Entry<String, Node>> swept = new ArrayList<>(sweep().entrySet());
    List<Digit> digits = new ArrayList<>();
    int rest = point;
    for (int i = swept.size() - 1; i >= 0; i--) {
      int base = swept.get(i).getValue().oneOrMore().size();
      digits.add(new Digit(fold(swept.get(i).getKey()), rest % base, base));
      rest /= base;
    }
    digits.sort(Comparator.comparing(Digit::key));
    // What is left counts the cases of the point's problem.
    int number = rest;
    for (Digit digit : digits) {
      number = number * digit.base() + digit.value();
    }
    return number;
  }

  /** The keys that shape a run, with their defaults. The others only say how many to make. */
  private Map<String, Object> keys(Map<Path, String> files) {
    Node study = scenarios.study().definition();
    Map<String, Object> keys = new LinkedHashMap<>();
    study.get("problem").ifPresent(problem -> keys.put("problem", folded(problem, files)));
    keys.put(
        "target",
        study.get("target").orElse(Node.of("W > 0")).oneOrMore().stream()
            .map(target -> plain(target, files))
            .toList());
    study
        .get("estimators")
        .map(list -> list.oneOrMore().stream().map(one -> folded(one, files)).toList())
        .ifPresent(list -> keys.put("estimators", list));
    keys.put("points", plain(study.get("points").orElse(Node.of("random")), files));
    if (!sweep().isEmpty()) {
      Map<String, Object> swept = new LinkedHashMap<>();
      sweep().forEach((path, values) -> swept.put(path, plain(values, files)));
      keys.put("sweep", swept);
    }
    study
        .get("cases")
        .ifPresent(
            cases ->
                keys.put(
                    "cases",
                    cases.entries().values().stream()
                        .map(changes -> folded(changes.without("reference"), files))
                        .toList()));
    study
        .get("common-random-numbers")
        .filter(Node::asBoolean)
        .ifPresent(shared -> keys.put("common-random-numbers", "true"));
    keys.put("seed", Long.toString(scenarios.study().seed()));
    return keys;
  }

  private Map<String, Node> sweep() {
    return scenarios.study().definition().get("sweep").map(Node::entries).orElse(Map.of());
  }

  private static Object folded(Node node, Map<Path, String> files) {
    if (!node.isMap()) {
      return plain(node, files);
    }
    Map<String, Object> map = new TreeMap<>();
    node.entries().forEach((key, value) -> map.put(fold(key), plain(value, files)));
    return map;
  }

  private static Object plain(Node node, Map<Path, String> files) {
    if (files.isEmpty()) {
      return node.toPlain();
    }
    if (node.isList()) {
      return node.items().stream().map(item -> plain(item, files)).toList();
    }
    if (node.isMap()) {
      Map<String, Object> map = new LinkedHashMap<>();
      node.entries().forEach((key, value) -> map.put(key, plain(value, files)));
      return map;
    }
    try {
      String digest = files.get(node.asPath());
      return digest == null ? node.text() : FILE + digest;
    } catch (InputException notAPath) {
      return node.text();
    }
  }

  /** Defaults are left out, so that a release may change them. */
  private Map<String, String> bindings() {
    Map<String, String> bound = new TreeMap<>();
    boundProblem.ifPresent(problem -> bound.put("Problem", Fingerprints.ofObject(problem)));
    long first = generators.stream(1, 2, 3).nextLong();
    if (first != RandomStream.of(1, 2, 3).nextLong()) {
      bound.put("Generators", Long.toHexString(first));
    }
    if (!sampler.name().equals("direct")) {
      bound.put("FixedSumMethod", sampler.name());
    }
    return bound;
  }

  /** Whether the study names anything that a plug-in registers. It errs towards yes. */
  private boolean usesPlugins() {
    if (plugins.isEmpty()) {
      return false;
    }
    List<String> names = new ArrayList<>();
    catalog.problems().forEach((name, type) -> addIfPlugged(name, type, names));
    catalog.samplers().forEach((name, method) -> addIfPlugged(name, method.getClass(), names));
    catalog
        .estimators()
        .forEach(
            (name, type) -> {
              addIfPlugged(name, type, names);
              addIfPlugged("all", type, names);
            });
    return !catalog.offeredToAuto().isEmpty()
        || isPlugged(generators.getClass())
        || mentions(scenarios.study().definition().without("title"), names);
  }

  private static void addIfPlugged(String name, Class<?> type, List<String> names) {
    if (isPlugged(type)) {
      names.add(name);
    }
  }

  private static boolean isPlugged(Class<?> type) {
    return !StudyIdentity.class.getClassLoader().equals(type.getClassLoader());
  }

  private static boolean mentions(Node node, List<String> names) {
    return node.isScalar()
        ? names.stream().anyMatch(name -> Names.same(name, node.text()))
        : (node.isList() ? node.items() : node.entries().values())
            .stream().anyMatch(part -> mentions(part, names));
  }

  static String fold(String key) {
    return key.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
  }
}
