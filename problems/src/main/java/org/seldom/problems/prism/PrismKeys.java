package org.seldom.problems.prism;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Warnings;

@Doc("A dtmc or ctmc in the PRISM language. Its property takes the place of the target.")
@Example(
    """
    model: |
      ctmc
      const int size;
      module queue
        waiting : [0..size];
        [] waiting < size -> 1 : (waiting' = waiting + 1);
        [] waiting > 0 -> 2 : (waiting' = waiting - 1);
      endmodule
    constants: {size: 6}
    property: P=? [ F<=10 waiting = size ]
    """)
record PrismKeys(
    @Doc("The model.") @Nullable Path file,
    @Doc("The model's text, in place of a file.") @Nullable Node model,
    @Doc("Values for the constants that the model and its properties leave open.")
        @Nullable Node constants,
    @Doc(
            "P=? of F, G or U, S=?, or R=? of F; or the name or number of one in 'properties'. Without it, all of those.")
        @Nullable Node property,
    @Doc("A file of properties.") @Nullable Path properties) {

  Problem toProblem(Warnings warnings) {
    if ((file == null) == (model == null)) {
      throw InputException.forKey("file", "give the model either as 'file' or as 'model'");
    }
    if (property == null && properties == null) {
      throw InputException.forKey(
          "property",
          "say what is asked, as in property: P=? [ F<=10 \"down\" ], or name a file of 'properties'");
    }
    PrismModel read =
        new PrismModel(file != null ? Lexer.of(file) : inline(Objects.requireNonNull(model), 1));
    List<Property.Written> listed =
        properties == null ? List.of() : Property.split(Lexer.of(properties), read);
    Translation translation =
        new Translation(read, constants == null ? Map.of() : constants.entries());
    if (property != null) {
      return translation.problem(chosen(property, listed, read), Map.of(), List.of());
    }
    List<Property.Written> answered = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    for (Property.Written each : listed) {
      try {
        translation.check(each);
        answered.add(each);
      } catch (InputException e) {
        refusals.add(
            "the property " + Names.quote(each.name()) + " is not answered: " + e.getMessage());
      }
    }
    if (answered.isEmpty()) {
      throw InputException.forKey(
          "properties",
          "none of them can be answered"
              + refusals.stream().map("\n  "::concat).collect(Collectors.joining()));
    }
    refusals.forEach(warnings::add);
    return translation.problem(
        answered.get(0),
        Map.of("property", answered.get(0).name()),
        answered.stream()
            .skip(1)
            .map(each -> translation.problem(each, Map.of("property", each.name()), List.of()))
            .toList());
  }

  private static Lexer inline(Node text, int linesDown) {
    return Lexer.of(
        text.text(),
        line ->
            text.place().line() > 0
                ? text.place().atLine(text.place().line() + linesDown * line)
                : text.place());
  }

  private static Property.Written chosen(
      Node asked, List<Property.Written> listed, PrismModel model) {
    String name = asked.text().strip().replace("\"", "");
    if (!name.contains("[")) {
      return IntStream.range(0, listed.size())
          .filter(i -> listed.get(i).name().equals(name) || name.equals(String.valueOf(i + 1)))
          .mapToObj(listed::get)
          .findFirst()
          .orElseThrow(
              () ->
                  asked.error(
                      listed.isEmpty()
                          ? "this is no property; write one such as P=? [ F x = 5 ], or name a file of 'properties'"
                          : Names.unknown(
                              "property",
                              name,
                              listed.stream().map(Property.Written::name).toList())));
    }
    List<Property.Written> own = Property.split(inline(asked, 0), model);
    if (own.size() != 1) {
      throw asked.error("give one property here, or several in a file of 'properties'");
    }
    return own.get(0);
  }
}
