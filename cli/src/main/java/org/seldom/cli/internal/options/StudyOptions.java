package org.seldom.cli.internal.options;

import com.google.inject.Injector;
import com.google.inject.Module;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Catalog;
import org.seldom.framework.Programs;
import org.seldom.framework.Study;
import org.seldom.framework.internal.text.Json;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Place;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that takes a study. */
public final class StudyOptions {
  @Parameters(
      index = "0",
      paramLabel = "STUDY",
      description =
          "A study in YAML or JSON, a JSON result to repeat, a fault tree or a PRISM model.")
  private Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "MORE",
      description = "A PRISM model's file of properties. 'run' takes more studies too.")
  private List<Path> more = new ArrayList<>();

  @Option(
      names = "--const",
      paramLabel = "NAME=VALUE",
      split = ",",
      order = 19,
      description = "Give constants their values, as in N=16,T=2. A range 1:5 or 0:0.5:2 is swept.")
  private List<String> constants = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 20,
      description =
          "Change a key of the study, as in problem.threshold=2.5. The value is YAML; an empty one removes the key. Repeatable.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 21,
      description = "The seed. Default: the study's, or else one is drawn.")
  private @Nullable String seed;

  @Option(
      names = "--allow-programs",
      order = 22,
      description = "Let the study start the program that it names.")
  private boolean allowsPrograms;

  @Mixin private PluginOptions plugins = new PluginOptions();

  public StudyOptions() {}

  public StudyOptions(Path file) {
    this.file = file;
  }

  /**
   * The options for each study that is named. A file after a PRISM model is its properties, unless
   * it is a study.
   */
  public List<StudyOptions> each() {
    List<StudyOptions> all = new ArrayList<>();
    for (Path named : Stream.concat(Stream.of(file), more.stream()).toList()) {
      if (!all.isEmpty()
          && PrismStudy.isModel(all.get(all.size() - 1).file)
          && !PrismStudy.isModel(named)
          && !named.toString().matches("(?is).*\\.(ya?ml|json|xml)")) {
        all.get(all.size() - 1).more.add(named);
      } else {
        StudyOptions own = new StudyOptions(named);
        own.constants = constants;
        own.assignments = assignments;
        own.seed = seed;
        own.allowsPrograms = allowsPrograms;
        own.plugins = plugins;
        all.add(own);
      }
    }
    return all;
  }

  public Path file() {
    return file;
  }

  public List<Path> pluginJars() {
    return plugins.jars();
  }

  /** Reads the study, and applies {@code --set} and {@code --seed}. */
  public Study study() {
    return study(UnaryOperator.identity());
  }

  /** The same, with a command's own changes made last. */
  public Study study(UnaryOperator<Node> changes) {
    Node keys =
        PrismStudy.isModel(file)
            ? PrismStudy.of(file, more)
            : file.toString().matches("(?is).*\\.xml")
                ? StudyEdits.yaml(
                    "problem: {type: fault-tree, file: " + Json.quote(file.toString()) + "}",
                    "the command line")
                : SavedResult.studyIn(file).orElseGet(() -> Node.read(file));
    if (!PrismStudy.isModel(file) && !more.isEmpty()) {
      throw InputException.at(Place.of(more.get(0)), "only one study is taken here");
    }
    if (keys.isMap()) {
      for (String constant : constants) {
        keys = PrismStudy.withConstant(keys, constant);
      }
      for (String assignment : assignments) {
        keys = StudyEdits.assign(keys, assignment);
      }
      keys = changes.apply(StudyEdits.setFromOption(keys, "seed", seed));
    }
    return Study.of(keys, () -> injector().getInstance(Catalog.class));
  }

  /** An injector with the built-in modules, the plug-ins' and these, such as the study. */
  public Injector injector(Module... modules) {
    return plugins.injector(
        allowsPrograms
            ? Stream.concat(Arrays.stream(modules), Stream.of(Programs.allowed()))
                .toArray(Module[]::new)
            : modules);
  }
}
