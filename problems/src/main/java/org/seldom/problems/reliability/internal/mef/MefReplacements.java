package org.seldom.problems.reliability.internal.mef;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Chance;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Numbers;
import org.seldom.input.Place;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.files.ComponentTable;

/** The probabilities that a study's key {@code components} puts in place of the model's. */
public record MefReplacements(Map<MefDefinition, Chance> chances, Place place) {
  /**
   * Also defines the events that the model uses without defining, if the study has their values.
   */
  public static MefReplacements read(@Nullable Node node, MefModel model, Warnings warnings) {
    MefReplacements all =
        new MefReplacements(new HashMap<>(), node == null ? Place.CODE : node.place());
    if (node != null && ComponentTable.isOneNumber(node)) {
      Chance common = node.asChance();
      List<MefDefinition> undefined = model.defineUsed(term -> !term.tag.equals("house-event"));
      if (!undefined.isEmpty()) {
        warnings.add(
            undefined
                .get(0)
                .place
                .describe(
                    "the "
                        + undefined.get(0)
                        + (undefined.size() == 1
                            ? " is"
                            : " and " + (undefined.size() - 1) + " more are")
                        + " never defined, and taken to have the probability under 'components'"));
      }
      model.all(MefDefinition.Kind.BASIC_EVENT).forEach(event -> all.chances.put(event, common));
    } else if (node != null) {
      Map<String, Chance> table = ComponentTable.read(node, warnings);
      model.defineUsed(term -> table.containsKey(term.text));
      table.forEach((name, chance) -> all.replace(model, name, chance));
    }
    return all;
  }

  private void replace(MefModel model, String name, Chance chance) {
    MefDefinition event =
        model.named(name, place, "basic event", kind -> kind != MefDefinition.Kind.GATE);
    if (event.kind == MefDefinition.Kind.HOUSE_EVENT
        && chance.value() != 0
        && chance.complement() != 0) {
      throw InputException.at(
          place,
          "the "
              + event
              + " is true or false; give it 1 or 0, not "
              + Numbers.format(chance.value()));
    }
    if (chances.put(event, chance) != null) {
      throw InputException.at(
          place, "the " + event + " is repeated, as " + Names.quote(name) + "; keep one");
    }
  }
}
