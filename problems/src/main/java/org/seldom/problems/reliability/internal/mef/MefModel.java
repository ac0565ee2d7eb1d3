package org.seldom.problems.reliability.internal.mef;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Place;

/** The definitions of an Open-PSA model, and the rules by which names refer to them. */
public final class MefModel {
  private final List<MefDefinition> definitions = new ArrayList<>();
  private final List<MefTerm> constructs = new ArrayList<>();
  private final Namespace events = new Namespace();
  private final Namespace parameters = new Namespace();

  private static final class Namespace {
    final Map<String, MefDefinition> byId = new LinkedHashMap<>();
    final Map<String, MefDefinition> byPath = new HashMap<>();

    /** What a name could mean, best first: local, then public or by full path, then further out. */
    List<MefDefinition> candidates(String name, MefDefinition.Scope scope) {
      List<MefDefinition> found = new ArrayList<>(3);
      Consumer<@Nullable MefDefinition> offer =
          definition -> {
            if (definition != null) {
              found.add(definition);
            }
          };
      offer.accept(byPath.get(scope.qualify(name)));
      offer.accept(byId.get(name));
      offer.accept(byPath.get(name));
      String path = scope.path();
      for (int dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
        offer.accept(byPath.get(path.substring(0, dot + 1) + name));
      }
      return found;
    }
  }

  void define(MefDefinition definition) {
    Namespace names = definition.kind == MefDefinition.Kind.PARAMETER ? parameters : events;
    MefDefinition earlier = names.byId.putIfAbsent(definition.id(), definition);
    if (earlier == null) {
      earlier = names.byPath.putIfAbsent(definition.scope.qualify(definition.name), definition);
    }
    if (earlier != null) {
      String group =
          earlier.group != null || definition.group != null
              ? " (a common-cause group defines its members)"
              : "";
      throw definition.error(
          Names.quote(definition.id())
              + " is defined twice, first at "
              + earlier.place
              + "; keep one"
              + group);
    }
    definitions.add(definition);
  }

  /** Adds an event tree, an initiating event, a rule, an alignment or a substitution. */
  void add(MefTerm construct) {
    constructs.add(construct);
  }

  /** Those with a tag, in the order of the files. */
  public List<MefTerm> constructs(String tag) {
    return constructs.stream().filter(term -> term.tag.equals(tag)).toList();
  }

  /** Defines the basic and house events that are used, have no definition, and are wanted. */
  public List<MefDefinition> defineUsed(Predicate<MefTerm> wanted) {
    int before = definitions.size();
    BiConsumer<MefTerm, MefDefinition.Scope> visit =
        (formula, scope) ->
            formula.forEach(
                term -> {
                  boolean house = term.tag.equals("house-event");
                  if ((house || term.tag.equals("basic-event") || term.tag.equals("event"))
                      && wanted.test(term)
                      && events.candidates(term.text, scope).isEmpty()) {
                    define(
                        new MefDefinition(
                            house ? MefDefinition.Kind.HOUSE_EVENT : MefDefinition.Kind.BASIC_EVENT,
                            term.text,
                            MefDefinition.Scope.MODEL,
                            term.place));
                  }
                });
    all(MefDefinition.Kind.GATE)
        .forEach(gate -> visit.accept(Objects.requireNonNull(gate.body), gate.scope));
    constructs.forEach(construct -> visit.accept(construct, MefDefinition.Scope.MODEL));
    return List.copyOf(definitions.subList(before, definitions.size()));
  }

  /** The definitions of a kind, in the order of the files. */
  List<MefDefinition> all(MefDefinition.Kind kind) {
    return definitions.stream().filter(definition -> definition.kind == kind).toList();
  }

  /** What a term refers to, or null if it is no reference to an event. */
  public @Nullable MefDefinition event(MefTerm term, MefDefinition.Scope scope) {
    return switch (term.tag) {
      case "event" -> find(events, term.text, scope, term.place, "event", kind -> true);
      case "gate" -> find(term, scope, MefDefinition.Kind.GATE);
      case "basic-event" -> find(term, scope, MefDefinition.Kind.BASIC_EVENT);
      case "house-event" -> find(term, scope, MefDefinition.Kind.HOUSE_EVENT);
      default -> null;
    };
  }

  /** What a term refers to, or null if it is no reference to a parameter. */
  @Nullable MefDefinition parameter(MefTerm term, MefDefinition.Scope scope) {
    return term.tag.equals("parameter")
        ? find(parameters, term.text, scope, term.place, "parameter", kind -> true)
        : null;
  }

  /** An event that a study names. A private one may go by its bare name, if no other has it. */
  public MefDefinition named(
      String name, Place place, String what, Predicate<MefDefinition.Kind> wanted) {
    if (events.candidates(name, MefDefinition.Scope.MODEL).isEmpty()) {
      List<MefDefinition> alike =
          events.byId.values().stream()
              .filter(event -> wanted.test(event.kind) && event.name.equals(name))
              .toList();
      if (alike.size() == 1) {
        return alike.get(0);
      }
    }
    return find(events, name, MefDefinition.Scope.MODEL, place, what, wanted);
  }

  private MefDefinition find(MefTerm term, MefDefinition.Scope scope, MefDefinition.Kind wanted) {
    return find(events, term.text, scope, term.place, wanted.label, kind -> kind == wanted);
  }

  private static MefDefinition find(
      Namespace names,
      String name,
      MefDefinition.Scope scope,
      Place place,
      String what,
      Predicate<MefDefinition.Kind> wanted) {
    List<MefDefinition> candidates = names.candidates(name, scope);
    for (MefDefinition candidate : candidates) {
      if (wanted.test(candidate.kind)) {
        return candidate;
      }
    }
    if (!candidates.isEmpty()) {
      MefDefinition other = candidates.get(0);
      throw InputException.at(
          place,
          Names.quote(name)
              + " is not a "
              + what
              + " but the "
              + other.kind.label
              + " defined at "
              + other.place);
    }
    List<String> known =
        names.byId.values().stream()
            .filter(other -> wanted.test(other.kind))
            .map(MefDefinition::id)
            .toList();
    throw InputException.at(
        place,
        "the "
            + what
            + " "
            + Names.quote(name)
            + " is not defined; "
            + Names.nearest(name, known)
                .map(near -> "did you mean " + Names.quote(near) + "?")
                .orElse(
                    "check the name, or list the file that defines it under 'file'"
                        + (what.matches("(basic )?event")
                            ? ", or give its probability under 'components'"
                            : "")));
  }
}
