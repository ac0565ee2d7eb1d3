package org.seldom.problems.reliability.internal.plant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.input.Names;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.mef.MefModel;
import org.seldom.problems.reliability.internal.mef.MefTerm;

/** A model's event trees, rules and initiating events, by name. */
public final class EventTrees {
  /**
   * Where a walk starts.
   *
   * @param instructions those of the initiating event itself
   * @param names its own and those of its groups, by which it may be tested
   */
  public record Start(String name, MefTerm tree, List<MefTerm> instructions, Set<String> names) {}

  private static final Set<String> IN_TREE =
      Set.of("define-functional-event", "define-sequence", "define-branch", "initial-state");

  private static final Set<String> CHILDLESS =
      Set.of("sequence", "branch", "rule", "event-tree", "define-functional-event");

  private final Map<String, MefTerm> trees;
  private final Map<String, MefTerm> rules;
  private final Map<String, MefTerm> initiators;
  private final Map<String, MefTerm> groups;

  /** For each tree and tag, its definitions. */
  private final Map<List<Object>, Map<String, MefTerm>> parts = new HashMap<>();

  /** Each functional event's states, in any tree. */
  private final Map<String, Set<String>> states = new HashMap<>();

  private final Set<String> linked = new HashSet<>();

  public EventTrees(MefModel model) {
    trees = byName(model.constructs("define-event-tree"));
    rules = byName(model.constructs("define-rule"));
    initiators = byName(model.constructs("define-initiating-event"));
    groups = byName(model.constructs("define-initiating-event-group"));
    for (MefTerm construct :
        Stream.concat(trees.values().stream(), rules.values().stream()).toList()) {
      construct.forEach(
          term -> {
            requirePlaces(term);
            switch (term.tag) {
              case "event-tree" -> linked.add(term.text);
              case "define-functional-event", "fork" ->
                  states
                      .computeIfAbsent(term.text, unused -> new HashSet<>())
                      .addAll(term.children.stream().map(path -> path.text).toList());
              default -> {}
            }
          });
    }
    initiators.values().forEach(event -> event.forEach(EventTrees::requirePlaces));
    for (MefTerm group : groups.values()) {
      for (MefTerm member : group.children) {
        if (!member.children.isEmpty()
            || !(initiators.containsKey(member.text) || groups.containsKey(member.text))) {
          throw member.error(
              "a group takes only the names of initiating events and groups that are defined outside it");
        }
      }
    }
    for (MefTerm tree : trees.values()) {
      for (MefTerm part : tree.children) {
        if (!IN_TREE.contains(part.tag)) {
          throw part.error("<" + part.tag + "> does not belong in an event tree");
        }
      }
    }
  }

  /** Refuses children that a walk would pass over, or take for something else. */
  private static void requirePlaces(MefTerm parent) {
    for (MefTerm child : parent.children) {
      if (CHILDLESS.contains(parent.tag)) {
        throw child.error(
            "<%s> inside <%s> would never be carried out; put it before the reference, or in the definition"
                .formatted(child.tag, parent.tag));
      }
      if ((IN_TREE.contains(child.tag) && !parent.tag.equals("define-event-tree"))
          || (child.tag.equals("path") && !parent.tag.equals("fork"))) {
        throw child.error("<" + child.tag + "> does not belong in <" + parent.tag + ">");
      }
    }
  }

  /** Definitions by their names, which must differ. */
  static Map<String, MefTerm> byName(List<MefTerm> definitions) {
    Map<String, MefTerm> named = new LinkedHashMap<>();
    for (MefTerm definition : definitions) {
      if (definition.text.isEmpty()) {
        throw definition.error("<" + definition.tag + "> needs the attribute 'name'");
      }
      MefTerm earlier = named.putIfAbsent(definition.text, definition);
      if (earlier != null) {
        throw definition.error(
            Names.quote(definition.text)
                + " is defined twice, first at "
                + earlier.place
                + "; keep one");
      }
    }
    return named;
  }

  /** One for each initiating event that has a tree, and one for each tree that nothing leads to. */
  public List<Start> starts() {
    List<Start> starts = new ArrayList<>();
    for (MefTerm event : initiators.values()) {
      List<MefTerm> holders = withGroups(event);
      Set<String> names = holders.stream().map(holder -> holder.text).collect(Collectors.toSet());
      holders.stream()
          .filter(holder -> !holder.extra.isEmpty())
          .findFirst()
          .ifPresent(
              holder ->
                  starts.add(
                      new Start(
                          event.text,
                          find(trees, "event tree", holder.extra, holder),
                          event.children,
                          names)));
    }
    for (MefTerm tree : trees.values()) {
      if (!linked.contains(tree.text) && starts.stream().noneMatch(start -> start.tree == tree)) {
        starts.add(new Start(tree.text, tree, List.of(), Set.of()));
      }
    }
    return starts;
  }

  /** An initiating event, and then the groups that hold it, the nearest first. */
  private List<MefTerm> withGroups(MefTerm event) {
    List<MefTerm> holders = new ArrayList<>(List.of(event));
    for (int i = 0; i < holders.size(); i++) {
      String name = holders.get(i).text;
      groups.values().stream()
          .filter(
              group ->
                  !holders.contains(group)
                      && group.children.stream().anyMatch(member -> member.text.equals(name)))
          .forEach(holders::add);
    }
    return holders;
  }

  /** The names of all sequences, in the order of their definitions. */
  public List<String> sequences() {
    return trees.values().stream()
        .flatMap(tree -> parts(tree, "sequence").keySet().stream())
        .distinct()
        .toList();
  }

  MefTerm tree(MefTerm link) {
    return find(trees, "event tree", link.text, link);
  }

  MefTerm rule(MefTerm call) {
    return find(rules, "rule", call.text, call);
  }

  /** A tree's branch or functional event, or a sequence, which may also be another tree's. */
  MefTerm part(MefTerm tree, String kind, MefTerm reference) {
    List<MefTerm> owners =
        !kind.equals("sequence") || parts(tree, kind).containsKey(reference.text)
            ? List.of(tree)
            : trees.values().stream()
                .filter(other -> parts(other, kind).containsKey(reference.text))
                .toList();
    if (owners.size() > 1) {
      throw reference.error(
          "the sequence "
              + Names.quote(reference.text)
              + " is defined in several other event trees; rename all but one");
    }
    return find(
        parts(owners.isEmpty() ? tree : owners.get(0), kind),
        kind.replace('-', ' '),
        reference.text,
        reference);
  }

  Map<String, MefTerm> parts(MefTerm tree, String kind) {
    return parts.computeIfAbsent(List.of(tree, kind), unused -> byName(tree.all("define-" + kind)));
  }

  /** Refuses a test of what the model lacks, and warns of one that can never hold. */
  public void check(MefTerm test, Warnings warnings) {
    if (test.tag.equals("test-initiating-event")) {
      if (!groups.containsKey(test.text)) {
        find(initiators, "initiating event", test.text, test);
      }
    } else if (!find(states, "functional event", test.text, test).contains(test.extra)) {
      warnings.add(
          test.place.describe(
              "no path gives "
                  + Names.quote(test.text)
                  + " the state "
                  + Names.quote(test.extra)
                  + ", so this test is always false"));
    }
  }

  private static <T> T find(Map<String, T> known, String what, String name, MefTerm user) {
    T found = known.get(name);
    if (found == null) {
      throw user.error(
          "the "
              + what
              + " "
              + Names.quote(name)
              + " is not defined"
              + Names.nearest(name, known.keySet())
                  .map(near -> "; did you mean " + Names.quote(near) + "?")
                  .orElse("; check the name, or list the file that defines it under 'file'"));
    }
    return found;
  }
}
