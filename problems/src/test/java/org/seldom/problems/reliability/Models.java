package org.seldom.problems.reliability;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Part;
import org.seldom.framework.section.Section;
import org.seldom.input.Node;
import org.seldom.input.Place;
import org.seldom.problems.Outcomes;
import org.seldom.problems.reliability.internal.circuit.CircuitBuilder;
import org.seldom.problems.reliability.internal.faulttree.TimeCurve;
import org.seldom.problems.reliability.internal.faulttree.UncertaintyFinding;
import org.seldom.problems.reliability.internal.mef.MefDefinition;
import org.seldom.problems.reliability.internal.mef.MefModel;
import org.seldom.problems.reliability.internal.mef.MefReader;
import org.seldom.problems.reliability.internal.mef.MefReplacements;
import org.seldom.problems.reliability.internal.plant.EventTreeWalk;
import org.seldom.problems.reliability.internal.plant.Phase;
import org.seldom.problems.reliability.internal.plant.Plant;
import org.seldom.problems.reliability.internal.system.CutSetFinding;
import org.seldom.problems.reliability.internal.system.Structure;
import org.seldom.samplers.RandomStream;

/** Writes small models for tests, and solves them. */
public final class Models {
  private Models() {}

  public static String references(String... names) {
    return Arrays.stream(names)
        .map(name -> "<event name='" + name + "'/>")
        .collect(Collectors.joining());
  }

  public static String gate(String name, String formula) {
    return "<define-gate name='" + name + "'>" + formula + "</define-gate>\n";
  }

  public static String event(String name, double probability) {
    return event(name, numbers(String.valueOf(probability)));
  }

  public static String event(String name, String expression) {
    return "<define-basic-event name='" + name + "'>" + expression + "</define-basic-event>\n";
  }

  /** A {@code <float>} for each of some numbers that are parted by spaces. */
  public static String numbers(String values) {
    return Arrays.stream(values.split(" +", -1))
        .map(value -> "<float value='" + value + "'/>")
        .collect(Collectors.joining());
  }

  public static String document(String definitions) {
    return "<opsa-mef>" + definitions + "</opsa-mef>";
  }

  /** The tree under the gate {@code top}, with further keys and their values. */
  public static Problem tree(String definitions, Object... keysAndValues) {
    Map<String, Object> keys =
        new HashMap<>(Map.of("type", "fault-tree", "model", document(definitions), "top", "top"));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      keys.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return Outcomes.problem(keys);
  }

  public static Structure structure(String definitions) {
    MefModel model = MefReader.read(List.of(), Node.of(document(definitions)), warning -> {});
    Plant plant =
        new Plant(
            model,
            MefReplacements.read(null, model, warning -> {}),
            0,
            test -> false,
            false,
            warning -> {});
    MefDefinition top = model.named("top", Place.CODE, "gate", kind -> true);
    int formula =
        EventTreeWalk.gate(plant, top, Phase.read(model, null).get(0), warning -> {}).stream()
            .mapToInt(Plant.Term::formula)
            .findAny()
            .orElse(CircuitBuilder.FALSE);
    List<String> names = plant.components().names();
    return new Structure(
        names,
        plant.components().chances(plant.program()::usual),
        plant.builder().build(formula, names.size()));
  }

  public static double failure(Problem problem) {
    return Outcomes.solve(problem, Goal.of("W > 0"));
  }

  /** The probability of some states of independent components, by enumeration. */
  public static double mass(double[] probabilities, IntPredicate states) {
    return IntStream.range(0, 1 << probabilities.length)
        .filter(states)
        .mapToDouble(
            state -> {
              double product = 1;
              for (int i = 0; i < probabilities.length; i++) {
                product *= (state >> i & 1) != 0 ? probabilities[i] : 1 - probabilities[i];
              }
              return product;
            })
        .sum();
  }

  public static Path write(Path directory, String name, String text) {
    try {
      return Files.writeString(directory.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text with a piece put in place of a few characters, as a slip of the hand would. */
  public static String damaged(String text, int at, int length, String piece) {
    int from = Math.floorMod(at, text.length());
    return text.substring(0, from)
        + piece
        + text.substring(Math.min(text.length(), from + Math.floorMod(length, 12)));
  }

  /** An element around some content. */
  public static String tag(String opening, String... content) {
    return "<" + opening + ">" + String.join("", content) + "</" + opening.split(" ", -1)[0] + ">";
  }

  /** The problem of a model with further keys and their values, whose warnings go to a list. */
  public static Problem model(String definitions, List<String> warnings, Object... keysAndValues) {
    Map<String, Object> keys =
        new HashMap<>(Map.of("type", "fault-tree", "model", document(definitions)));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      keys.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return Outcomes.problem(keys, warnings);
  }

  /**
   * The values of a problem's first section by their keys, with a listing's as "listing.column".
   */
  public static Map<String, Object> section(
      Problem problem, Map<String, ?> study, long seed, List<String> warnings) {
    Map<String, Object> values = new HashMap<>();
    for (Part part : sections(problem, study, seed, warnings).get(0).parts()) {
      if (part instanceof Section.Value value) {
        values.put(value.key(), value.value());
      } else if (part instanceof Listing<?> listing) {
        listing
            .columns()
            .forEach(column -> values.put(listing.key() + "." + column.key(), column.values()));
      }
    }
    return values;
  }

  /** What the reliability findings give for a study with these keys. */
  public static List<Section> sections(
      Problem problem, Map<String, ?> study, long seed, List<String> warnings) {
    Inquiry inquiry =
        new Inquiry(Node.of(study), 0.95, RandomStream.of(seed), () -> true, warnings::add);
    return Stream.of(new CutSetFinding(), new TimeCurve(), new UncertaintyFinding())
        .filter(
            finding ->
                (finding.comesUnasked() || study.containsKey("list-cut-sets"))
                    && finding.whyNot(problem).isEmpty())
        .flatMap(finding -> finding.find(problem, Map.of(), inquiry).stream())
        .toList();
  }

  /** Holds plain runs against a probability, with a false-alarm rate of 1e-6. */
  public static void assertRuns(Problem problem, double probability) {
    new Outcomes(new double[] {1 - probability, probability}).assertRuns(problem);
  }
}
