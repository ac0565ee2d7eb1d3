package org.seldom.cli.internal.sample;

import java.util.Iterator;
import java.util.Locale;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.cli.internal.options.PluginOptions;
import org.seldom.cli.internal.terminal.OutputFile;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.internal.text.Digits;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.samplers.ChainDesign;
import org.seldom.samplers.ChainDiagnostics;
import org.seldom.samplers.FixedSumDesign;
import org.seldom.samplers.FixedSumMethod;
import org.seldom.samplers.FixedSumMethods;
import org.seldom.samplers.FixedSumSampler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seldom sample fixed-sum}. */
@Command(
    name = "fixed-sum",
    description = "Draw exactly S units. A line a draw: their positions, from 1, ascending.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class SampleFixedSumCommand implements Runnable {
  private static final int MOST_DIAGNOSED = 1 << 18;
  private static final int FEWEST_DIAGNOSED = 50;
  private static final int TRIAL_DRAWS = 1000;
  private static final long TRIAL_STEPS = 20_000_000;
  private static final long MOST_STEPS = 1_000_000_000_000L;

  private final Terminal terminal;

  @Mixin private UnitOptions units = new UnitOptions();
  @Mixin private DrawOptions drawing = new DrawOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(
      names = "--sum",
      paramLabel = "S",
      required = true,
      order = 10,
      description = "The units in a draw.")
  private String sum = "";

  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 11,
      completionCandidates = BuiltInMethods.class,
      description = "A sampler from 'seldom list'. Default: direct.")
  private String methodName = "direct";

  @Option(
      names = "--burn-in",
      paramLabel = "N",
      order = 30,
      description = "A Markov chain's steps before its first draw.")
  private @Nullable String burnIn;

  @Option(
      names = "--thinning",
      paramLabel = "N",
      order = 31,
      description = "A Markov chain's steps between draws.")
  private @Nullable String thinning;

  /** The names, for completion. */
  static final class BuiltInMethods implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return FixedSumMethods.all().stream().map(FixedSumMethod::name).iterator();
    }
  }

  SampleFixedSumCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    FixedSumMethod method =
        Names.lookUp(
            Arguments.value("--method", methodName),
            PluginOptions.samplers(plugins.injector()),
            "sampler");
    long draws = drawing.draws();
    int ones = (int) Arguments.count("--sum", sum, 0, Integer.MAX_VALUE);
    Frame frame = units.read(terminal::warn);
    if (frame.looksLikeInclusion(ones)) {
      terminal.warn(
          "the probabilities add up to the sum, as inclusion probabilities do, but units will be included with other ones; if that is what they are, pass them as --sizes");
    }
    double[] working = frame.working(ones);
    FixedSumDesign design = scheduled(Arguments.checkedBy(() -> method.prepare(working, ones)));
    RandomGenerator random = drawing.random(terminal);
    method.warning().ifPresent(terminal::warn);

    FixedSumSampler sampler = design.newSampler();
    int[] chosen = new int[ones];
    double[] totals =
        new double[method.isIndependent() ? 0 : (int) Math.min(draws, MOST_DIAGNOSED)];
    OutputFile.print(
        out -> {
          for (long draw = 0; draw < draws; draw++) {
            sampler.draw(random, chosen);
            frame.writeLine(chosen, out);
            for (int i = 0; draw < totals.length && i < ones; i++) {
              totals[(int) draw] += chosen[i];
            }
          }
        },
        terminal);
    if (!method.isIndependent()) {
      terminal.tell(
          "seldom: " + method.name() + " is a Markov chain" + dependence(design, totals, random));
    }
  }

  private FixedSumDesign scheduled(FixedSumDesign design) {
    if (burnIn == null && thinning == null) {
      return design;
    }
    if (!(design instanceof ChainDesign chain)) {
      throw new InputException(
          "--burn-in and --thinning are for Markov chains, which " + methodName + " is not");
    }
    return chain.withSchedule(
        burnIn == null ? chain.burnIn() : Arguments.count("--burn-in", burnIn, 0, MOST_STEPS),
        thinning == null
            ? chain.thinning()
            : Arguments.count("--thinning", thinning, 1, MOST_STEPS));
  }

  /** Measured on the total of each draw's positions; a few draws are stood in for by a trial. */
  private static String dependence(FixedSumDesign design, double[] totals, RandomGenerator random) {
    String schedule = "";
    long trial = 0;
    if (design instanceof ChainDesign chain) {
      schedule =
          ", with burn-in "
              + Digits.count(chain.burnIn())
              + " and thinning "
              + Digits.count(chain.thinning());
      trial =
          Math.min(TRIAL_DRAWS, (TRIAL_STEPS - chain.burnIn()) / (chain.thinning() + chain.size()));
    }
    if (totals.length >= FEWEST_DIAGNOSED) {
      String which = totals.length == MOST_DIAGNOSED ? "the first " : "the ";
      return schedule + describe(which + Digits.count(totals.length), ChainDiagnostics.of(totals));
    }
    if (trial >= FEWEST_DIAGNOSED) {
      return schedule
          + describe(
              "a trial's " + Digits.count(trial), ChainDiagnostics.of(design, (int) trial, random));
    }
    return schedule
        + "; autocorrelation and effective sample size need "
        + FEWEST_DIAGNOSED
        + " draws or more";
  }

  private static String describe(String draws, ChainDiagnostics diagnostics) {
    return String.format(
        Locale.ROOT,
        "; %s draws have lag-1 autocorrelation %.3f and effective sample size %,.0f",
        draws,
        diagnostics.autocorrelation(1),
        diagnostics.effectiveSampleSize());
  }
}
