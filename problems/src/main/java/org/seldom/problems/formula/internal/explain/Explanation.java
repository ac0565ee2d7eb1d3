package org.seldom.problems.formula.internal.explain;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.model.Routine;
import org.seldom.problems.formula.internal.model.Run;
import org.seldom.problems.formula.internal.model.Variables;
import org.seldom.samplers.population.RareSet;
import org.seldom.samplers.population.Survey;
import org.seldom.samplers.states.Recording;
import org.seldom.samplers.states.WeightedStates;

/** The section that {@code rank-components} adds for a target of a formula problem. */
public final class Explanation {
  private static final int RUNS = 3000;
  private static final int MOST_NUMBERS = 3_000_000;
  private static final double WORK = 1e9;
  private static final int MOST_WAYS = 12;
  private static final int MOST_EVENTS_NAMED = 6;
  private static final int SHOWN_VARIABLES = 8;

  /** Ways below this share rest on too few runs to describe. */
  private static final double LEAST_SHARE = 0.005;

  private static final String OUT_OF_TIME =
      "The time was up before the explanation was made; allow more with time-limit.";

  /** What one variable does in one way. */
  private record Role(
      String name, boolean isUsed, double displacement, double[] quantiles, double usual) {}

  private final Variables variables;
  private final Run run;

  private Explanation(Variables variables) {
    this.variables = variables;
    run =
        new Routine(variables, variables.named().stream().map(Formulas.Named::term).toList())
            .newRun();
  }

  public static Section of(Formulas formulas, String target, Model model, Inquiry inquiry) {
    Variables variables = formulas.variables();
    Section section =
        Section.of("explanations", "How " + target + " comes about").with("target", "", target);
    if (model.verdict() != Goal.Verdict.OPEN) {
      return section.remark("The target is certain or impossible, whatever the variables are.");
    }
    RareSet<Recording> set = model.recordedSet();
    Survey<Recording> survey =
        Survey.of(set, inquiry.random(), inquiry.budget().part(Survey.FULL_WORK));
    if (!inquiry.budget().mayGoOn()) {
      return section.remark(OUT_OF_TIME);
    }
    if (survey.sound().isEmpty()) {
      return section.remark(
          "No run that meets the target was found, so there is nothing to explain.");
    }
    int count = Math.min(RUNS, MOST_NUMBERS / variables.count());
    WeightedStates<Recording> found =
        WeightedStates.pool(
            List.of(
                survey.firstStates(), survey.laterStates(), survey.furtherStates(2 * count, WORK)));
    Ways sorter = new Ways(set, model.goal(), inquiry.random(), inquiry.budget());
    WeightedStates<Recording> runs = sorter.stirred(found, count, WORK);
    if (!inquiry.budget().mayGoOn()) {
      return section.remark(OUT_OF_TIME);
    }
    List<WeightedStates<Recording>> ways =
        sorter.of(runs).stream()
            .filter(way -> way.total() >= LEAST_SHARE * runs.total())
            .limit(MOST_WAYS)
            .toList();
    if (!inquiry.budget().mayGoOn()) {
      return section.remark(OUT_OF_TIME);
    }
    Explanation explanation = new Explanation(variables);
    double rest = 1;
    for (int k = 0; k < ways.size(); k++) {
      double share = ways.get(k).total() / runs.total();
      rest -= share;
      List<Integer> usual = sorter.usualEvents(ways.get(k));
      List<String> events = usual.stream().map(model.problem()::eventName).toList();
      // Where any event will do, a way has its own. Otherwise each has a say.
      boolean anyWillDo = model.goal().asksOnlyWhetherAny() && !usual.isEmpty();
      BitSet used =
          variables.usedBy(
              anyWillDo
                  ? usual.stream().map(event -> formulas.event(event).term()).toList()
                  : formulas.conditions());
      section =
          section.with(
              Section.of(
                      "ways",
                      "Way " + (k + 1) + ": about " + percent(share) + " of the probability")
                  .with("share", "", share)
                  .with(
                      "events",
                      events.isEmpty() || events.size() > MOST_EVENTS_NAMED ? "" : "Mostly through",
                      events)
                  .with(explanation.listing(ways.get(k), used)));
    }
    return (rest < LEAST_SHARE
            ? section
            : section.remark("Rarer ways make up about " + percent(rest) + "."))
        .remark(
            "Share: the variable's part in that way, which is 0 if the events do not use it. Typical: its median there, beside its 5% and 95% quantiles. Usual: its median in all runs.");
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  private Listing<Role> listing(WeightedStates<Recording> way, BitSet used) {
    int count = variables.count();
    int[] slots = variables.slots();
    double[] normals = new double[count];
    run.replay(normals);
    double[] usual = IntStream.range(0, count).mapToDouble(run::output).toArray();
    double[][] values = new double[count][way.size()];
    double[] means = new double[count];
    double[] squares = new double[count];
    double[] weights = way.times(1 / way.total()).weights();
    for (int k = 0; k < weights.length; k++) {
      run.replay(variables.bySlot(way.states().get(k).toArray()));
      for (int i = 0; i < count; i++) {
        values[i][k] = run.output(i);
        means[i] += weights[k] * run.normal(slots[i]);
        squares[i] += weights[k] * Math.pow(run.normal(slots[i]), 2);
      }
    }
    double noise = 1 / (Ways.KINSHIP * way.normalised().total());
    List<String> names = variables.names();
    List<Role> roles =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new Role(
                        names.get(i),
                        used.get(slots[i]),
                        used.get(slots[i]) ? displacement(means[i], squares[i], noise) : 0,
                        quantiles(values[i], weights),
                        usual[i]))
            .sorted(Comparator.comparingDouble(role -> -role.displacement))
            .toList();
    double total =
        Math.max(Double.MIN_NORMAL, roles.stream().mapToDouble(Role::displacement).sum());
    return Listing.of("variables", "", roles)
        .column("name", "variable", Role::name)
        .column("share", "share", role -> Math.rint(1000 * role.displacement / total) / 1000)
        .column("typical", "typical", role -> role.quantiles[0])
        .column("p5", "5%", role -> role.quantiles[1])
        .column("p95", "95%", role -> role.quantiles[2])
        .column("usual", "usual", Role::usual)
        .column("used", "", Role::isUsed)
        .column(
            "",
            roles.stream().allMatch(Role::isUsed) ? "" : "in the event",
            role -> role.isUsed ? "yes" : "no")
        .bars("Share in this way", "share")
        .showing(SHOWN_VARIABLES);
  }

  /**
   * How far a normal's law has moved from the standard one, less what noise explains. Under one
   * linear condition both parts are in proportion to the square of the variable's direction cosine.
   *
   * @param noise the variance of the mean
   */
  private static double displacement(double mean, double meanSquare, double noise) {
    double stretch = Math.abs(meanSquare - mean * mean - 1);
    return Math.max(0, mean * mean - noise) + (stretch > 4 * Math.sqrt(2 * noise) ? stretch : 0);
  }

  /** The median, and the 5% and 95% quantiles. */
  private static double[] quantiles(double[] values, double[] weights) {
    List<Integer> order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> values[k]))
            .toList();
    double[] levels = {0.5, 0.05, 0.95};
    double[] quantiles = new double[levels.length];
    double below = 0;
    for (int k : order) {
      for (int i = 0; i < levels.length; i++) {
        quantiles[i] = below < levels[i] ? values[k] : quantiles[i];
      }
      below += weights[k];
    }
    return quantiles;
  }
}
