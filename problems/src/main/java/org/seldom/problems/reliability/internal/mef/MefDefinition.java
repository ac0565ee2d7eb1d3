package org.seldom.problems.reliability.internal.mef;

import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Place;

/** A named thing in an Open-PSA model. Two are equal only if they are the same. */
public final class MefDefinition {
  public enum Kind {
    GATE("gate"),
    BASIC_EVENT("basic event"),
    HOUSE_EVENT("house event"),
    PARAMETER("parameter");

    final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  /**
   * The dotted path of a fault tree or component, empty at the top, and whether it hides its names.
   */
  public record Scope(String path, boolean isPrivate) {
    public static final Scope MODEL = new Scope("", false);

    String qualify(String name) {
      return path.isEmpty() ? name : path + "." + name;
    }
  }

  public final Kind kind;
  final String name;
  final Scope scope;
  final Place place;

  /** The formula or expression, if there is one. */
  @Nullable MefTerm body;

  /** The common-cause group that a basic event belongs to, if any. */
  @Nullable CommonCauseGroup group;

  String unit = "";

  MefDefinition(Kind kind, String name, Scope scope, Place place) {
    this.kind = kind;
    this.name = name;
    this.scope = scope;
    this.place = place;
  }

  /** The name by which it is known throughout the model. */
  public String id() {
    return scope.isPrivate() ? scope.qualify(name) : name;
  }

  public boolean hasCommonCauses() {
    return group != null;
  }

  InputException error(String problem) {
    return InputException.at(place, problem);
  }

  @Override
  public String toString() {
    return kind.label + " " + Names.quote(id());
  }
}
