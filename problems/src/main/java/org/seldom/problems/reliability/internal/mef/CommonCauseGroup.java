package org.seldom.problems.reliability.internal.mef;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Combinations;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Chance;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Numbers;

/**
 * Basic events that can fail together. Each subset of the members that the model allows has an
 * independent cause, and a member has failed when a cause of a subset that holds it has occurred.
 */
final class CommonCauseGroup {
  private static final int MOST_CAUSES = 65_535;
  private static final double SUM_TOLERANCE = 1e-4;

  private enum Law {
    BETA_FACTOR,
    MGL,
    ALPHA_FACTOR,
    PHI_FACTOR
  }

  /** One cause: the positions of the members that it fails, and the slot of its probability. */
  record Cause(int[] members, int probability) {}

  private final String name;
  private final Law law;
  private final MefDefinition.Scope scope;
  private final MefTerm element;
  private final List<MefDefinition> members = new ArrayList<>();
  private final TreeMap<Integer, MefTerm> factors = new TreeMap<>();
  private @Nullable MefTerm distribution;

  /** Takes the attributes and the content of a {@code <define-CCF-group>}. */
  CommonCauseGroup(String name, String model, MefDefinition.Scope scope, MefTerm element) {
    this.name = name;
    this.scope = scope;
    this.element = element;
    law =
        Arrays.stream(Law.values())
            .filter(known -> Names.same(known.name(), model))
            .findFirst()
            .orElseThrow(
                () ->
                    element.error(
                        Names.unknown(
                            "common-cause model",
                            model,
                            List.of("beta-factor", "MGL", "alpha-factor", "phi-factor"))));
    List<MefTerm> listed = new ArrayList<>();
    for (MefTerm part : element.children) {
      switch (part.tag) {
        case "members" -> part.children.forEach(this::addMember);
        case "factors" -> listed.addAll(part.children);
        case "factor" -> listed.add(part);
        case "distribution" -> {
          if (distribution != null) {
            throw part.error(this + " has a second <distribution>; keep one");
          }
          part.requireArguments(1);
          distribution = part.children.get(0);
        }
        default -> throw part.error("<" + part.tag + "> does not belong in " + this);
      }
    }
    if (members.size() < 2 || listed.isEmpty() || distribution == null) {
      throw element.error(this + " needs two or more <members>, a <distribution> and its factors");
    }
    addFactors(listed);
  }

  private void addMember(MefTerm term) {
    if (!term.tag.equals("basic-event") && !term.tag.equals("event")) {
      throw term.error("a member of " + this + " must be a <basic-event>, not <" + term.tag + ">");
    }
    MefDefinition member =
        new MefDefinition(MefDefinition.Kind.BASIC_EVENT, term.text, scope, term.place);
    member.group = this;
    members.add(member);
  }

  /** A factor without a level has the one after the factor before it. */
  private void addFactors(List<MefTerm> listed) {
    int lowest = law == Law.BETA_FACTOR ? members.size() : law == Law.MGL ? 2 : 1;
    int level = lowest - 1;
    for (MefTerm factor : listed) {
      if (!factor.tag.equals("factor")) {
        throw factor.error("expected <factor>, but found <" + factor.tag + ">");
      }
      factor.requireArguments(1);
      level = factor.text.isEmpty() ? level + 1 : factor.parse(factor.text, Numbers::parseInt);
      // Some tools give the one beta factor the level 2, as MGL would.
      level = law == Law.BETA_FACTOR && level == 2 ? lowest : level;
      if (level < lowest || level > members.size()) {
        throw factor.error(
            this
                + " has a factor of level "
                + level
                + ", but its levels are from "
                + lowest
                + " to "
                + members.size());
      }
      if (factors.put(level, factor.children.get(0)) != null) {
        throw factor.error(this + " has two factors of level " + level + "; keep one");
      }
    }
    for (int wanted = lowest; wanted < factors.lastKey(); wanted++) {
      if (!factors.containsKey(wanted)) {
        throw element.error(this + " has no factor of level " + wanted + "; add it");
      }
    }
  }

  List<MefDefinition> members() {
    return members;
  }

  /** The slot of the probability that a given member fails, from any cause. */
  int total(MefExpressions expressions) {
    return expressions.probability(
        Objects.requireNonNull(distribution), scope, () -> "the probability of " + this);
  }

  /** The causes, given that probability. */
  List<Cause> causes(int total, MefExpressions expressions) {
    MefProgram program = expressions.program();
    int[] factor = new int[factors.lastKey() + 2];
    Arrays.fill(factor, program.constant(Chance.of(0)));
    factors.forEach(
        (level, term) ->
            factor[level] =
                expressions.probability(term, scope, () -> "factor " + level + " of " + this));
    List<Cause> causes = new ArrayList<>();
    int size = members.size();
    for (int level = 1; level <= factors.lastKey(); level++) {
      if (law != Law.BETA_FACTOR || level == 1 || level == size) {
        int order = level;
        int share =
            program.add(
                List.of(this, level),
                MefProgram.Role.PLAIN,
                (x, random) ->
                    Chance.of(share(order, Arrays.stream(x).mapToDouble(Chance::value).toArray())),
                factor);
        int probability =
            program.add(
                "cause",
                MefProgram.Role.CHECK,
                (x, random) -> defined(x[0]),
                program.product(total, share));
        for (int[] subset : new Combinations(size, level)) {
          if (causes.size() == MOST_CAUSES) {
            throw element.error(Limits.exceeded("common causes in " + this, MOST_CAUSES));
          }
          causes.add(new Cause(subset, probability));
        }
      }
    }
    return causes;
  }

  private Chance defined(Chance probability) {
    if (Double.isNaN(probability.value())) {
      throw element.error("the factors of " + this + " give no probability");
    }
    return probability;
  }

  /** The part of a member's probability that one cause of so many members has. */
  private double share(int level, double[] factor) {
    double subsets = CombinatoricsUtils.binomialCoefficientDouble(members.size() - 1, level - 1);
    return switch (law) {
      case BETA_FACTOR -> level == 1 ? 1 - factor[members.size()] : factor[level];
      case MGL ->
          Arrays.stream(factor, 2, level + 1).reduce(1, (x, y) -> x * y)
              * (1 - factor[level + 1])
              / subsets;
      case ALPHA_FACTOR -> {
        double meanSize = IntStream.range(1, factor.length).mapToDouble(k -> k * factor[k]).sum();
        if (meanSize == 0) {
          throw element.error("the factors of " + this + " are all 0; they should add up to 1");
        }
        yield level * factor[level] / meanSize / subsets;
      }
      case PHI_FACTOR -> {
        double sum = Arrays.stream(factor).sum();
        if (Math.abs(sum - 1) > SUM_TOLERANCE) {
          throw element.error(
              "the factors of "
                  + this
                  + " add up to "
                  + Numbers.format(sum)
                  + "; they must add up to 1");
        }
        yield factor[level];
      }
    };
  }

  /** What a cause is called: its members in brackets. */
  String nameOf(Cause cause) {
    return Arrays.stream(cause.members())
        .mapToObj(i -> members.get(i).id())
        .collect(Collectors.joining(" ", "[", "]"));
  }

  @Override
  public String toString() {
    return "the common-cause group " + Names.quote(name);
  }
}
