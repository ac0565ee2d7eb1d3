package org.seldom.problems.reliability.internal.mef;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Place;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.files.XmlCursor;

/** Reads Open-PSA files, and the local files that they include, into a {@link MefModel}. */
public final class MefReader {
  private static final long MOST_BYTES = 128L << 20;
  private static final int MOST_ELEMENTS = 1_200_000;
  private static final int MOST_FILES = 10_000;

  /** What has no bearing on any probability. An external function is refused where it is called. */
  private static final Set<String> PASSED_OVER =
      Set.of(
          "label",
          "attributes",
          "define-consequence",
          "define-consequence-group",
          "define-extern-library",
          "define-extern-function");

  private final MefModel model = new MefModel();
  private final Deque<Path> open = new ArrayDeque<>();
  private final Warnings warnings;
  private final Set<String> unusedAttributes = new HashSet<>();
  private int elements;
  private int files;
  private int depth;

  private MefReader(Warnings warnings) {
    this.warnings = warnings;
  }

  /** Reads some files, and XML written in the study if there is any. */
  public static MefModel read(List<Path> files, @Nullable Node written, Warnings warnings) {
    MefReader reader = new MefReader(warnings);
    files.forEach(file -> reader.readFile(file, reader::readModel));
    if (written != null) {
      reader.readSource(
          new XmlCursor(written), written.baseDirectory().resolve("model"), reader::readModel);
    }
    return reader.model;
  }

  private void readModel(XmlCursor xml) {
    if (!xml.tag().equals("opsa-mef") && !xml.tag().equals("open-psa")) {
      throw xml.error(
          "expected an Open-PSA model, <opsa-mef>, but found <"
              + xml.name()
              + ">"
              + (xml.tag().equals("report")
                  ? "; for a SCRAM report, use the problem type cut-sets"
                  : ""));
    }
    readContainer(xml, MefDefinition.Scope.MODEL);
  }

  private void readFile(Path file, Consumer<XmlCursor> atRoot) {
    readSource(new XmlCursor(file, MOST_BYTES), file, atRoot);
  }

  private void readSource(XmlCursor xml, Path file, Consumer<XmlCursor> atRoot) {
    open.push(file.toAbsolutePath().normalize());
    try (xml) {
      // Going on to the end shows a second model pasted below the first as the error that it is.
      while (xml.nextChild()) {
        atRoot.accept(xml);
      }
    }
    open.pop();
  }

  private void readContainer(XmlCursor xml, MefDefinition.Scope scope) {
    if (++depth > Limits.NESTING) {
      throw xml.error(Limits.exceeded("levels of components and included files", Limits.NESTING));
    }
    while (xml.nextChild()) {
      readItem(xml, scope);
    }
    depth--;
  }

  private void readItem(XmlCursor xml, MefDefinition.Scope scope) {
    String tag = xml.tag();
    switch (tag) {
      case "opsa-mef", "open-psa", "model-data" -> readContainer(xml, scope);
      case "define-fault-tree", "define-component" ->
          readContainer(
              xml,
              new MefDefinition.Scope(
                  scope.qualify(xml.required("name")), withRole(xml, scope).isPrivate()));
      case "define-gate" -> readDefinition(xml, scope, MefDefinition.Kind.GATE);
      case "define-basic-event" -> readDefinition(xml, scope, MefDefinition.Kind.BASIC_EVENT);
      case "define-house-event" -> readDefinition(xml, scope, MefDefinition.Kind.HOUSE_EVENT);
      case "define-parameter" -> readDefinition(xml, scope, MefDefinition.Kind.PARAMETER);
      case "define-ccf-group" -> readGroup(xml, scope);
      case "define-event-tree",
          "define-initiating-event",
          "define-initiating-event-group",
          "define-rule",
          "define-alignment",
          "define-substitution" ->
          model.add(readTerm(xml));
      case "include" -> include(xml, scope);
      default -> {
        if (!PASSED_OVER.contains(tag)) {
          String name = xml.attribute("name");
          throw xml.error(
              "<"
                  + xml.name()
                  + ">"
                  + (name == null ? "" : " " + Names.quote(name))
                  + " is not supported, and could change the answer; remove it, or express it with gates");
        }
        xml.skip();
      }
    }
  }

  private static MefDefinition.Scope withRole(XmlCursor xml, MefDefinition.Scope scope) {
    String role = xml.attribute("role");
    if (role == null) {
      return scope;
    }
    if (!role.matches("(?i)private|public")) {
      throw xml.error("the role " + Names.quote(role) + " is neither private nor public");
    }
    return new MefDefinition.Scope(scope.path(), role.equalsIgnoreCase("private"));
  }

  private void readDefinition(XmlCursor xml, MefDefinition.Scope scope, MefDefinition.Kind kind) {
    MefDefinition definition =
        new MefDefinition(kind, xml.required("name"), withRole(xml, scope), xml.place());
    definition.unit = xml.attribute("unit", "");
    List<MefTerm> body = readTerm(xml).children;
    if (body.size() > 1) {
      throw body.get(1)
          .error(
              "the "
                  + definition
                  + " has a second formula or expression, <"
                  + body.get(1).tag
                  + ">; keep one, or join them");
    }
    if (body.isEmpty()
        && (kind == MefDefinition.Kind.GATE || kind == MefDefinition.Kind.PARAMETER)) {
      throw definition.error("the " + definition + " is empty; give its formula or value");
    }
    definition.body = body.isEmpty() ? null : body.get(0);
    model.define(definition);
  }

  private void readGroup(XmlCursor xml, MefDefinition.Scope scope) {
    CommonCauseGroup group =
        new CommonCauseGroup(
            xml.required("name"), xml.required("model"), withRole(xml, scope), readTerm(xml));
    group.members().forEach(model::define);
  }

  /** The current element with all that is in it, apart from labels and attributes. */
  private MefTerm readTerm(XmlCursor xml) {
    MefTerm root = counted(xml);
    Deque<MefTerm> path = new ArrayDeque<>(List.of(root));
    while (!path.isEmpty()) {
      if (!xml.nextChild()) {
        path.pop();
      } else if (xml.tag().equals("label") || xml.tag().equals("attributes")) {
        xml.skip();
      } else {
        MefTerm term = counted(xml);
        path.element().children.add(term);
        path.push(term);
      }
    }
    return root;
  }

  private MefTerm counted(XmlCursor xml) {
    if (++elements > MOST_ELEMENTS) {
      throw xml.error(Limits.exceeded("elements in the model's definitions", MOST_ELEMENTS));
    }
    MefTerm term = MefTerm.at(xml);
    xml.forEachUnasked(
        name -> {
          if (unusedAttributes.add(term.tag + " " + name)) {
            warnings.add(
                term.place.describe(
                    "the attribute " + Names.quote(name) + " of <" + term.tag + "> is not used"));
          }
        });
    return term;
  }

  private void include(XmlCursor xml, MefDefinition.Scope scope) {
    MefInclude include = MefInclude.at(xml, open.element());
    if (open.contains(include.file())) {
      throw xml.error(
          "the includes form a cycle: "
              + Names.quote(String.valueOf(include.file().getFileName()))
              + " includes itself");
    }
    if (++files > MOST_FILES) {
      throw xml.error(Limits.exceeded("included files", MOST_FILES));
    }
    if (++depth > Limits.NESTING) {
      throw xml.error(Limits.exceeded("levels of components and included files", Limits.NESTING));
    }
    Place place = xml.place();
    try {
      readFile(
          include.file(),
          included -> {
            if (include.select(included, 0, item -> readItem(item, scope)) == 0) {
              throw InputException.at(place, "the xpointer selects nothing in the included file");
            }
          });
    } catch (InputException e) {
      boolean wholeFile = e.place().filter(where -> where.line() == 0).isPresent();
      throw wholeFile ? InputException.at(place, "cannot include " + e.getMessage()) : e;
    }
    depth--;
    xml.skip();
  }
}
