package org.seldom.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.seldom.framework.Catalog;
import org.seldom.framework.Seldom;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.QuantitySimulation;
import org.seldom.input.Node;

/**
 * A formula as a solver would show it: one number, above 0 when any event occurs. The peer gets the
 * same number, and neither side sees the formula's structure.
 */
record OpaqueModel(Problem formula) implements Problem {
  private static final String LIMIT_STATE = "limit_state";
  private static final Pattern COMPARISON = Pattern.compile("([^<>]+)([<>])=?([^<>]+)");

  static OpaqueModel of(Node keys) {
    List<Node> events = keys.require("events").oneOrMore();
    String gaps = events.stream().map(OpaqueModel::gap).collect(joining(", "));
    Node limitState = Node.of(events.size() == 1 ? gaps : "max(" + gaps + ")");
    return new OpaqueModel(
        Seldom.injector()
            .getInstance(Catalog.class)
            .problem(keys.with("let." + LIMIT_STATE, limitState), warning -> {}));
  }

  private static String gap(Node event) {
    Matcher sides = COMPARISON.matcher(event.text());
    if (!sides.matches()) {
      throw event.error("this benchmark needs each event to be one comparison");
    }
    return sides.replaceFirst(">".equals(sides.group(2)) ? "($1) - ($3)" : "($3) - ($1)");
  }

  @Override
  public int eventCount() {
    return 1;
  }

  @Override
  public MarginSimulation newSimulation() {
    QuantitySimulation model = formula.ability(QuantitySimulation.class).orElseThrow();
    int limitState = formula.quantities().indexOf(LIMIT_STATE);
    return new MarginSimulation() {
      @Override
      public void simulate(RandomGenerator random, Events occurred) {
        if (model.quantity(limitState, random) > 0) {
          occurred.add(0);
        }
      }

      @Override
      public void margins(RandomGenerator random, double[] margins) {
        margins[0] = model.quantity(limitState, random);
      }
    };
  }
}
