package org.seldom.problems.reliability.internal.plant;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Chance;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.mef.MefDefinition;
import org.seldom.problems.reliability.internal.mef.MefExpressions;
import org.seldom.problems.reliability.internal.mef.MefProgram;
import org.seldom.problems.reliability.internal.mef.MefTerm;

/**
 * Follows instructions along every path of an event tree, and of those that it links to. Nothing
 * recurses.
 *
 * <p>A path is the AND of the formulas that it collects, times its expressions. A sequence is the
 * OR of those paths to it that share each collection of an expression, summed over the others and
 * over the phases.
 */
public final class EventTreeWalk {
  private static final int MOST_STEPS = 5_000_000;

  /** A list that shares its tail with others; null is the empty one. */
  private record Chain<T>(T head, @Nullable Chain<T> tail) {
    /** The items, the oldest first. */
    static <T> List<T> items(@Nullable Chain<T> chain) {
      List<T> items = new ArrayList<>();
      for (Chain<T> link = chain; link != null; link = link.tail) {
        items.add(link.head);
      }
      Collections.reverse(items);
      return items;
    }
  }

  /** An instruction to follow, within the branches, rules and trees that led to it. */
  private record Task(MefTerm term, @Nullable Chain<MefTerm> within) {}

  private record Collected(MefTerm formula, Map<MefDefinition, Boolean> houses) {}

  /**
   * An expression, by the step that collected it: paths that part later share it, and no others.
   */
  private record Factor(int step, int slot) {}

  /** The paths to a sequence that exclude one another only by their formulas. */
  private record Bundle(Phase phase, List<Factor> factors) {}

  /** A path so far. Its fields' values never change, so that a copy is cheap. */
  private static final class Path {
    @Nullable Chain<Task> ahead;
    @Nullable Chain<Collected> collected;
    @Nullable Chain<Factor> factors;
    @Nullable Chain<Map.Entry<String, String>> states;
    Map<MefDefinition, Boolean> houses = Map.of();
    @Nullable MefTerm tree;
    @Nullable Task link;

    Path copy() {
      Path copy = new Path();
      copy.ahead = ahead;
      copy.collected = collected;
      copy.factors = factors;
      copy.states = states;
      copy.houses = houses;
      copy.tree = tree;
      copy.link = link;
      return copy;
    }

    void prepend(List<MefTerm> terms, @Nullable Chain<MefTerm> within) {
      for (int i = terms.size() - 1; i >= 0; i--) {
        ahead = new Chain<>(new Task(terms.get(i), within), ahead);
      }
    }
  }

  private final Plant plant;
  private final @Nullable EventTrees trees;
  private final Set<String> initiators;
  private final Warnings warnings;
  private final Deque<Path> waiting = new ArrayDeque<>();
  private final Map<String, Map<Bundle, IntList>> reached = new HashMap<>();
  private final Set<String> ends = new HashSet<>();
  private final Map<String, MefTerm> sequences = new HashMap<>();
  private int steps;

  private EventTreeWalk(
      Plant plant, @Nullable EventTrees trees, Set<String> initiators, Warnings warnings) {
    this.plant = plant;
    this.trees = trees;
    this.initiators = initiators;
    this.warnings = warnings;
  }

  /** The terms of a gate's probability, as a mean over some phases. */
  public static List<Plant.Term> gate(
      Plant plant, MefDefinition gate, List<Phase> phases, Warnings warnings) {
    EventTreeWalk walk = new EventTreeWalk(plant, null, Set.of(), warnings);
    for (Phase phase : phases) {
      Path path = walk.enter(phase);
      walk.reach("", phase, path, plant.formulas(path.houses).valueOf(gate));
    }
    return walk.terms("");
  }

  /** Walks from an initiating event, once in each phase. */
  public static EventTreeWalk from(
      Plant plant,
      EventTrees trees,
      EventTrees.Start start,
      List<Phase> phases,
      Warnings warnings) {
    EventTreeWalk walk = new EventTreeWalk(plant, trees, start.names(), warnings);
    for (Phase phase : phases) {
      Path path = walk.enter(phase);
      walk.transfer(path, start.tree(), new Task(start.tree(), null));
      path.prepend(
          start.instructions().stream()
              .filter(term -> !isFrequency(term, start, warnings))
              .toList(),
          null);
      for (walk.waiting.push(path); !walk.waiting.isEmpty(); ) {
        walk.follow(walk.waiting.pop(), phase);
      }
    }
    return walk;
  }

  private static boolean isFrequency(MefTerm term, EventTrees.Start start, Warnings warnings) {
    boolean frequency = term.tag.matches("collect-expression|parameter|basic-event|gate|float");
    if (frequency) {
      warnings.add(
          term.place.describe(
              "the frequency of "
                  + Names.quote(start.name())
                  + " is not used: a sequence's probability is given its initiating event"));
    }
    return frequency;
  }

  /** Whether some path ends in a sequence, and does not go on from it to another tree. */
  public boolean endsIn(String sequence) {
    return ends.contains(sequence);
  }

  public boolean reaches(String sequence) {
    return reached.containsKey(sequence);
  }

  /** The terms of a sequence's probability. */
  public List<Plant.Term> terms(String sequence) {
    MefProgram program = plant.program();
    Map<Integer, IntList> weights = new LinkedHashMap<>();
    reached
        .getOrDefault(sequence, Map.of())
        .forEach(
            (bundle, formulas) -> {
              int share = program.constant(Chance.of(bundle.phase.share()));
              weights
                  .computeIfAbsent(plant.builder().or(formulas.toArray()), unused -> new IntList())
                  .add(
                      bundle.factors.stream()
                          .mapToInt(Factor::slot)
                          .reduce(share, program::product));
            });
    return plant.terms(weights);
  }

  private Path enter(Phase phase) {
    Path path = new Path();
    for (MefTerm instruction : phase.instructions()) {
      if (!instruction.tag.equals("set-house-event")) {
        throw unsupported(instruction);
      }
      setHouse(path, instruction);
    }
    return path;
  }

  private EventTrees trees() {
    return Objects.requireNonNull(trees);
  }

  private void follow(Path path, Phase phase) {
    while (path.ahead != null) {
      Task task = path.ahead.head;
      MefTerm term = task.term;
      MefTerm tree = Objects.requireNonNull(path.tree);
      path.ahead = path.ahead.tail;
      count(1, term);
      switch (term.tag) {
        case "initial-state", "define-branch", "path" -> enterBranch(path, task);
        case "fork" -> fork(path, task);
        case "branch" ->
            path.prepend(List.of(trees().part(tree, "branch", last(path, term))), task.within);
        case "sequence" -> {
          MefTerm sequence = trees().part(tree, "sequence", last(path, term));
          path.prepend(List.of(sequence), task.within);
          path.prepend(sequence.children, task.within);
        }
        case "define-sequence" -> end(path, alone(term), phase);
        case "event-tree" -> {
          if (path.link != null) {
            throw term.error("this path is linked to a second event tree; keep one");
          }
          path.link = task;
        }
        case "rule" -> path.prepend(trees().rule(term).children, inside(trees().rule(term), task));
        case "block" -> path.prepend(term.children, task.within);
        case "if" -> {
          term.requireArguments(2, 3);
          int chosen = holds(term.children.get(0), path) ? 1 : 2;
          path.prepend(term.children.stream().skip(chosen).limit(1).toList(), task.within);
        }
        case "set-house-event" -> setHouse(path, term);
        case "collect-formula" ->
            path.collected = new Chain<>(new Collected(term.only(), path.houses), path.collected);
        case "collect-expression" ->
            path.factors =
                new Chain<>(
                    new Factor(
                        steps,
                        expressions(path)
                            .probability(
                                term.only(),
                                MefDefinition.Scope.MODEL,
                                () -> "the collected expression")),
                    path.factors);
        default -> throw unsupported(term);
      }
    }
  }

  private void count(int more, MefTerm term) {
    steps += more;
    if (steps > MOST_STEPS) {
      throw term.error(
          Limits.exceeded("instructions along all the paths of the event tree", MOST_STEPS));
    }
  }

  private static InputException unsupported(MefTerm term) {
    return term.error(
        "<"
            + term.tag
            + "> is not supported here, and could change the answer; remove it, or express it with house events");
  }

  /** What ends a branch must have nothing after it. */
  private static MefTerm last(Path path, MefTerm term) {
    if (path.ahead != null) {
      throw term.error("<" + term.tag + "> must come last in its branch");
    }
    return term;
  }

  private static void enterBranch(Path path, Task task) {
    List<MefTerm> body = task.term.children;
    if (body.isEmpty()
        || !Set.of("fork", "sequence", "branch").contains(body.get(body.size() - 1).tag)) {
      throw task.term.error(
          "this <" + task.term.tag + "> must end in a <fork>, a <sequence> or a <branch>");
    }
    path.prepend(
        body, task.term.tag.equals("define-branch") ? inside(task.term, task) : task.within);
  }

  private static Chain<MefTerm> inside(MefTerm definition, Task task) {
    if (Chain.items(task.within).contains(definition)) {
      throw task.term.error(
          Names.quote(definition.text) + " leads back to itself; break the cycle");
    }
    return new Chain<>(definition, task.within);
  }

  private void fork(Path path, Task task) {
    MefTerm fork = last(path, task.term);
    trees().part(Objects.requireNonNull(path.tree), "functional-event", fork);
    List<MefTerm> ways = fork.children;
    if (ways.isEmpty()
        || ways.size() != fork.all("path").stream().map(way -> way.text).distinct().count()) {
      throw fork.error("a <fork> takes one or more <path> elements, each with its own state");
    }
    for (int i = ways.size() - 1; i >= 0; i--) {
      Path next = path.copy();
      next.states = new Chain<>(Map.entry(fork.text, ways.get(i).text), path.states);
      next.prepend(List.of(ways.get(i)), task.within);
      waiting.push(next);
    }
  }

  /** A row is known by its sequence's name, so one walk must not meet two of a name. */
  private String alone(MefTerm sequence) {
    MefTerm other = sequences.computeIfAbsent(sequence.text, name -> sequence);
    if (!other.equals(sequence)) {
      throw sequence.error(
          "the sequence "
              + Names.quote(sequence.text)
              + " is also defined at "
              + other.place
              + ", and paths reach both; rename one, or define it once");
    }
    return sequence.text;
  }

  private void end(Path path, String sequence, Phase phase) {
    List<Collected> collected = Chain.items(path.collected);
    count(collected.size(), Objects.requireNonNull(path.tree));
    reach(
        sequence,
        phase,
        path,
        plant
            .builder()
            .and(
                collected.stream()
                    .mapToInt(
                        one ->
                            plant
                                .formulas(one.houses)
                                .valueOf(one.formula, MefDefinition.Scope.MODEL))
                    .toArray()));
    if (path.link == null) {
      ends.add(sequence);
    } else {
      transfer(path, trees().tree(path.link.term), path.link);
    }
  }

  private void reach(String sequence, Phase phase, Path path, int formula) {
    reached
        .computeIfAbsent(sequence, unused -> new LinkedHashMap<>())
        .computeIfAbsent(new Bundle(phase, Chain.items(path.factors)), unused -> new IntList())
        .add(formula);
  }

  /** The new tree's own functional events start with no state. */
  private void transfer(Path path, MefTerm tree, Task from) {
    if (tree.all("initial-state").size() != 1) {
      throw tree.error("the event tree " + Names.quote(tree.text) + " needs one <initial-state>");
    }
    path.tree = tree;
    path.link = null;
    for (String event : trees().parts(tree, "functional-event").keySet()) {
      path.states = new Chain<>(Map.entry(event, ""), path.states);
    }
    path.prepend(tree.all("initial-state"), inside(tree, from));
  }

  private void setHouse(Path path, MefTerm term) {
    MefDefinition house =
        plant
            .model()
            .named(
                term.text,
                term.place,
                "house event",
                kind -> kind == MefDefinition.Kind.HOUSE_EVENT);
    boolean value = term.only().truth();
    UnaryOperator<Map<MefDefinition, Boolean>> set =
        houses -> {
          Map<MefDefinition, Boolean> changed = new HashMap<>(houses);
          changed.put(house, value);
          return changed;
        };
    if (!term.extra.matches("forward|backward|both")) {
      throw term.error(
          Names.unknown("direction", term.extra, List.of("forward", "backward", "both")));
    }
    if (!term.extra.equals("backward")) {
      path.houses = set.apply(path.houses);
    }
    if (!term.extra.equals("forward")) {
      List<Collected> earlier = Chain.items(path.collected);
      path.collected = null;
      earlier.forEach(
          one ->
              path.collected =
                  new Chain<>(new Collected(one.formula, set.apply(one.houses)), path.collected));
    }
  }

  private boolean holds(MefTerm condition, Path path) {
    int slot = expressions(path).slot(condition, MefDefinition.Scope.MODEL);
    double value = plant.program().usual(slot).value();
    if (Double.isNaN(value)) {
      throw condition.error("this condition is not a number; look for a division by 0");
    }
    plant
        .program()
        .settleBy(
            slot,
            condition.error(
                "this condition changes with time, which time-average cannot follow in an <if>; write it as an <ite> inside a <collect-expression>"));
    if (!plant.program().isFixed(slot)) {
      warnings.add(
          condition.place.describe(
              "this condition is settled once, at the mission time and with deviates at their means"));
    }
    return value != 0;
  }

  private MefExpressions expressions(Path path) {
    return plant.expressions(
        test -> {
          trees().check(test, warnings);
          if (test.tag.equals("test-initiating-event")) {
            return initiators.contains(test.text);
          }
          Chain<Map.Entry<String, String>> state = path.states;
          while (state != null && !state.head.getKey().equals(test.text)) {
            state = state.tail;
          }
          return state != null && state.head.getValue().equals(test.extra);
        });
  }
}
