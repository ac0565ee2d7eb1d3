package org.seldom.problems.reliability.internal.mef;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Numbers;
import org.seldom.input.Place;
import org.seldom.input.Warnings;
import org.seldom.input.internal.Limits;
import org.seldom.problems.reliability.internal.circuit.CircuitBuilder;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.files.ComponentTable;

/**
 * Numbers the independent components under a top gate as they are met, and finds their
 * probabilities.
 */
public final class MefComponents {
  private final CircuitBuilder builder;
  private final MefExpressions expressions;
  private final Map<MefDefinition, Double> replaced = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<Double> probabilities = new ArrayList<>();
  private final Map<CommonCauseGroup, Causes> groups = new HashMap<>();
  private final Place replacedAt;

  /** A group's causes, those of each member, and each cause's formula once it is a component. */
  private record Causes(
      List<CommonCauseGroup.Cause> all, Map<MefDefinition, int[]> ofMember, int[] formulas) {}

  /** Takes the study's {@code components}, if it has that key, in place of the model's values. */
  public MefComponents(
      MefModel model,
      CircuitBuilder builder,
      MefExpressions expressions,
      @Nullable Node replacements,
      Warnings warnings) {
    this.builder = builder;
    this.expressions = expressions;
    replacedAt = replacements == null ? Place.CODE : replacements.place();
    if (replacements != null && ComponentTable.isOneNumber(replacements)) {
      double common = replacements.asProbability();
      model.all(MefDefinition.Kind.BASIC_EVENT).forEach(event -> replaced.put(event, common));
    } else if (replacements != null) {
      ComponentTable.read(replacements, warnings)
          .forEach((name, probability) -> replace(model, name, probability));
    }
  }

  private void replace(MefModel model, String name, double probability) {
    MefDefinition event =
        model.named(name, replacedAt, "basic event", kind -> kind != MefDefinition.Kind.GATE);
    if (event.kind == MefDefinition.Kind.HOUSE_EVENT && probability != 0 && probability != 1) {
      throw InputException.at(
          replacedAt,
          "the " + event + " is true or false; give it 1 or 0, not " + Numbers.format(probability));
    }
    if (replaced.put(event, probability) != null) {
      throw InputException.at(
          replacedAt, "the " + event + " is repeated, as " + Names.quote(name) + "; keep one");
    }
  }

  public List<String> names() {
    return names;
  }

  public double[] probabilities() {
    return probabilities.stream().mapToDouble(p -> p).toArray();
  }

  /** The formula of a basic or house event. Call once for each. */
  public int formula(MefDefinition event) {
    Double given = replaced.get(event);
    MefTerm body = event.body;
    if (event.kind == MefDefinition.Kind.HOUSE_EVENT) {
      if (body != null && !body.tag.equals("constant") && !body.tag.equals("bool")) {
        throw body.error(
            "the " + event + " takes <constant value=\"true\"/> or false, not <" + body.tag + ">");
      }
      return (given != null ? given == 1 : body != null && body.truth())
          ? CircuitBuilder.TRUE
          : CircuitBuilder.FALSE;
    }
    if (event.group != null) {
      return member(event, event.group);
    }
    if (given != null) {
      return add(event.id(), given, event);
    }
    if (body == null) {
      throw event.error(
          "the "
              + event
              + " has no probability; give one here, or under 'components' in the study");
    }
    return add(
        event.id(),
        expressions.probability(body, event.scope, "the probability of the " + event),
        event);
  }

  private int member(MefDefinition event, CommonCauseGroup group) {
    Causes causes = groups.computeIfAbsent(group, this::causes);
    int[] own = Objects.requireNonNull(causes.ofMember.get(event));
    for (int cause : own) {
      if (causes.formulas[cause] == CircuitBuilder.TRUE) {
        causes.formulas[cause] =
            add(group.nameOf(causes.all.get(cause)), causes.all.get(cause).probability(), event);
      }
    }
    return builder.or(Arrays.stream(own).map(cause -> causes.formulas[cause]).toArray());
  }

  private Causes causes(CommonCauseGroup group) {
    List<MefDefinition> members = group.members();
    Double given = replaced.get(members.get(0));
    if (!members.stream().allMatch(member -> Objects.equals(replaced.get(member), given))) {
      throw InputException.at(
          replacedAt,
          "the members of "
              + group
              + " share one probability; give the same to all of them, or to none");
    }
    List<CommonCauseGroup.Cause> all =
        group.causes(given != null ? given : group.total(expressions), expressions);
    int[][] holding =
        IntList.invert(
            all.stream().map(CommonCauseGroup.Cause::members).toArray(int[][]::new),
            members.size());
    Map<MefDefinition, int[]> ofMember = new HashMap<>();
    for (int i = 0; i < holding.length; i++) {
      ofMember.put(members.get(i), holding[i]);
    }
    int[] formulas = new int[all.size()];
    Arrays.fill(formulas, CircuitBuilder.TRUE);
    return new Causes(all, ofMember, formulas);
  }

  private int add(String name, double probability, MefDefinition source) {
    if (names.size() == ComponentTable.MOST_COMPONENTS) {
      throw source.error(Limits.exceeded("components", ComponentTable.MOST_COMPONENTS));
    }
    names.add(name);
    probabilities.add(probability);
    return builder.input(names.size() - 1);
  }
}
