package org.seldom.problems.reliability.internal.mef;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.seldom.input.Chance;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Place;
import org.seldom.problems.reliability.internal.circuit.CircuitBuilder;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.files.ComponentTable;

/**
 * Numbers the independent components under a top gate as they are met, and finds their
 * probabilities.
 */
public final class MefComponents {
  private final CircuitBuilder builder;
  private final MefExpressions expressions;
  private final Map<MefDefinition, Chance> replaced;
  private final Predicate<MefDefinition> foldable;
  private final Map<MefDefinition, Integer> formulas = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final IntList slots = new IntList();
  private final Map<CommonCauseGroup, Causes> groups = new HashMap<>();
  private final Place replacedAt;
  private boolean hasConstants;
  private final List<MefDefinition> sources = new ArrayList<>();
  private boolean isInTime;

  /** A group's causes, those of each member, and each cause's formula once it is a component. */
  private record Causes(
      List<CommonCauseGroup.Cause> all, Map<MefDefinition, int[]> ofMember, int[] formulas) {}

  /**
   * A basic event that is {@code foldable}, and has the fixed probability 0 or 1, becomes a
   * constant.
   */
  public MefComponents(
      CircuitBuilder builder,
      MefExpressions expressions,
      MefReplacements replacements,
      Predicate<MefDefinition> foldable) {
    this.builder = builder;
    this.expressions = expressions;
    this.foldable = foldable;
    replaced = replacements.chances();
    replacedAt = replacements.place();
  }

  public List<String> names() {
    return names;
  }

  /** The components' chances, given the values of the program's slots. */
  public Chances chances(IntFunction<Chance> values) {
    double[] fails = new double[slots.size()];
    double[] works = new double[fails.length];
    for (int i = 0; i < fails.length; i++) {
      Chance chance = values.apply(slots.get(i));
      fails[i] = chance.value();
      works[i] = chance.complement();
    }
    return new Chances(fails, works);
  }

  /** Whether some event was met that has the fixed probability 0 or 1. */
  public boolean hasConstants() {
    return hasConstants;
  }

  /** For a system in time, whose basic events need no probability. */
  public void allowBareEvents() {
    isInTime = true;
  }

  /**
   * The rate of failure or of repair that a component's {@code exponential} or {@code GLM}
   * expression gives.
   */
  public OptionalDouble rate(int component, boolean ofRepair) {
    MefDefinition owner = sources.get(component);
    while (owner.body != null && owner.body.tag.equals("parameter")) {
      owner = Objects.requireNonNull(expressions.referent(owner.body, owner.scope));
    }
    MefTerm body = owner.body;
    if (body == null || !(body.tag.equals("exponential") || body.tag.equals("glm"))) {
      return OptionalDouble.empty();
    }
    MefDefinition.Scope scope = owner.scope;
    double[] values =
        body.children.stream()
            .mapToDouble(
                argument ->
                    expressions.program().usual(expressions.valueOf(argument, scope)[0]).value())
            .toArray();
    if (values.length == 4 && values[0] != 0) {
      throw body.error(
          "the "
              + sources.get(component)
              + " may have failed at time 0, but in a repairable system all work then; make its first argument 0");
    }
    return values.length == 4
        ? OptionalDouble.of(values[ofRepair ? 2 : 1])
        : ofRepair ? OptionalDouble.empty() : OptionalDouble.of(values[0]);
  }

  /** The formula of a basic or house event. */
  public int formula(MefDefinition event) {
    return formulas.computeIfAbsent(event, this::newFormula);
  }

  private int newFormula(MefDefinition event) {
    Chance given = replaced.get(event);
    MefTerm body = event.body;
    if (event.kind == MefDefinition.Kind.HOUSE_EVENT) {
      if (body != null && !body.tag.equals("constant") && !body.tag.equals("bool")) {
        throw body.error(
            "the " + event + " takes <constant value=\"true\"/> or false, not <" + body.tag + ">");
      }
      return (given != null ? given.value() == 1 : body != null && body.truth())
          ? CircuitBuilder.TRUE
          : CircuitBuilder.FALSE;
    }
    if (isInTime && event.group != null) {
      throw event.error(
          "the "
              + event
              + " is in a common-cause group, which has no meaning in time; write the common cause as a basic event with its own rates");
    }
    if (isInTime && body == null) {
      return add(event.id(), expressions.program().constant(Chance.of(0.5)), event);
    }
    if (event.group != null) {
      return member(event, event.group);
    }
    if (given != null) {
      return add(event.id(), expressions.program().constant(given), event);
    }
    if (body == null) {
      throw event.error(
          "the "
              + event
              + " has no probability; give one here, or under 'components' in the study");
    }
    return add(
        event.id(),
        expressions.probability(body, event.scope, () -> "the probability of the " + event),
        event);
  }

  private int member(MefDefinition event, CommonCauseGroup group) {
    Causes causes = groups.computeIfAbsent(group, this::causes);
    int[] own = Objects.requireNonNull(causes.ofMember.get(event));
    for (int cause : own) {
      if (causes.formulas[cause] < 0) {
        causes.formulas[cause] =
            add(group.nameOf(causes.all.get(cause)), causes.all.get(cause).probability(), event);
      }
    }
    return builder.or(Arrays.stream(own).map(cause -> causes.formulas[cause]).toArray());
  }

  private Causes causes(CommonCauseGroup group) {
    List<MefDefinition> members = group.members();
    Chance given = replaced.get(members.get(0));
    if (!members.stream().allMatch(member -> Objects.equals(replaced.get(member), given))) {
      throw InputException.at(
          replacedAt,
          "the members of "
              + group
              + " share one probability; give the same to all of them, or to none");
    }
    List<CommonCauseGroup.Cause> all =
        group.causes(
            given != null ? expressions.program().constant(given) : group.total(expressions),
            expressions);
    int[][] holding =
        IntList.invert(
            all.stream().map(CommonCauseGroup.Cause::members).toArray(int[][]::new),
            members.size());
    Map<MefDefinition, int[]> ofMember = new HashMap<>();
    for (int i = 0; i < holding.length; i++) {
      ofMember.put(members.get(i), holding[i]);
    }
    int[] unmet = new int[all.size()];
    Arrays.fill(unmet, -1);
    return new Causes(all, ofMember, unmet);
  }

  private int add(String name, int slot, MefDefinition source) {
    Chance chance = expressions.program().usual(slot);
    boolean constant =
        expressions.program().isFixed(slot) && (chance.value() == 0 || chance.complement() == 0);
    hasConstants |= constant;
    if (constant && foldable.test(source)) {
      return chance.value() == 0 ? CircuitBuilder.FALSE : CircuitBuilder.TRUE;
    }
    if (names.size() == ComponentTable.MOST_COMPONENTS) {
      throw source.error(Limits.exceeded("components", ComponentTable.MOST_COMPONENTS));
    }
    names.add(name);
    slots.add(slot);
    sources.add(source);
    return builder.input(names.size() - 1);
  }
}
