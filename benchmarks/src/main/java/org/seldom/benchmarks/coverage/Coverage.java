package org.seldom.benchmarks.coverage;

import com.google.inject.Module;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.seldom.benchmarks.coverage.Options.Listing;
import org.seldom.cli.internal.questions.HiddenWays;
import org.seldom.cli.internal.questions.KnownQuestion;
import org.seldom.cli.internal.questions.KnownQuestions;
import org.seldom.cli.internal.questions.TimeQuestions;
import org.seldom.cli.internal.questions.Verdict;
import org.seldom.cli.internal.questions.WholeQuestion;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Seldom;
import org.seldom.input.InputException;

/**
 * How often 95% intervals hold the answers of generated questions, and how soon they are narrow.
 */
public final class Coverage {
  private final Options options;
  private final List<Verdict> verdicts = new ArrayList<>();
  private final List<Integer> failed = new ArrayList<>();

  private Coverage(Options options) {
    this.options = options;
  }

  /** Runs the benchmark, and gives its exit status. */
  public static int run(List<String> arguments) {
    if (arguments.contains("--help")) {
      System.out.print(Options.USAGE);
      return 0;
    }
    try {
      Options options = Options.parse(arguments);
      if (options.onlyShows()) {
        options
            .questions()
            .forEach(
                index ->
                    System.out.println(
                        question(options, index).study().text() + options.studyKeys()));
        return 0;
      }
      boolean allRan = true;
      for (Options pass : options.passes()) {
        allRan &= new Coverage(pass).sweep();
      }
      return allRan ? 0 : 1;
    } catch (InputException e) {
      System.err.print(e.getMessage() + "\n" + Options.USAGE);
      return 2;
    }
  }

  /** Says whether every question could be put. */
  private boolean sweep() {
    long start = System.nanoTime();
    List<Integer> indices = options.questions();
    for (int index : indices) {
      for (Verdict verdict : ask(question(options, index))) {
        verdicts.add(verdict);
        Listing kind =
            !verdict.holds() ? Listing.MISSES : verdict.reached() ? Listing.ALL : Listing.SLOW;
        if (options.lists(kind)) {
          System.out.println(
              (!verdict.holds() ? "MISS " : verdict.reached() ? "ok   " : "SLOW ")
                  + verdict.describe());
        }
      }
    }
    System.out.printf(
        "%n%,d questions of seed %d, in %.0f s, with --threads %d; %s.%n",
        indices.size(),
        options.seed(),
        (double) (System.nanoTime() - start) / 1e9,
        options.threads(),
        options.studyKeys().strip().replace("\n", ", "));
    table("Estimator", Verdict::estimator);
    table("Basis", Verdict::basis);
    if (options.answers() == Options.Answers.WHOLE) {
      table("Answer", Verdict::kind);
    }
    table("Problem", verdict -> verdict.question().type());
    if (!verdicts.isEmpty()) {
      row("**All**", verdicts);
    }
    if (!failed.isEmpty()) {
      System.out.println("\nThese questions ended in an error: " + failed);
    }
    System.out.println();
    return failed.isEmpty();
  }

  private static WholeQuestion question(Options options, int index) {
    if (options.answers() == Options.Answers.WHOLE || options.answers() == Options.Answers.HIDDEN) {
      return options.answers() == Options.Answers.WHOLE
          ? WholeQuestion.get(options.seed(), index)
          : HiddenWays.get(options.seed(), index);
    }
    KnownQuestion single =
        options.answers() == Options.Answers.PROCESSES
            ? TimeQuestions.get(options.seed(), index, 20)
            : KnownQuestions.get(options.seed(), index);
    return new WholeQuestion(single, Map.of(single.target(), single.answer()));
  }

  private List<Verdict> ask(WholeQuestion whole) {
    KnownQuestion question = whole.study();
    List<Module> modules = new ArrayList<>(question.modules(options.studyKeys()));
    BlockExecutor executor = BlockExecutor.onThreads(options.threads());
    modules.add(binder -> binder.bind(BlockExecutor.class).toInstance(executor));
    double secondsAllowed = (double) options.timeLimit().toMillis() / 1e3;
    try {
      return Seldom.run(modules.toArray(Module[]::new)).results().stream()
          .filter(result -> result.skipped().isEmpty() && !result.estimator().equals("exact"))
          .flatMap(
              result ->
                  whole
                      .about(result.target())
                      .map(row -> Verdict.of(row, result, secondsAllowed))
                      .stream())
          .toList();
    } catch (RuntimeException e) {
      failed.add(question.index());
      System.out.printf(
          "FAIL #%d %s, %s: %s%n", question.index(), question.type(), question.target(), e);
      return List.of();
    }
  }

  private void table(String heading, Function<Verdict, String> group) {
    System.out.printf(
        "%n| %s | Intervals | Hold | Worst miss, half-widths | Reach the precision in time | Hold, of those |%n|---|--:|--:|--:|--:|--:|%n",
        heading);
    Map<String, List<Verdict>> groups =
        verdicts.stream().collect(Collectors.groupingBy(group, TreeMap::new, Collectors.toList()));
    groups.forEach(Coverage::row);
  }

  private static void row(String name, List<Verdict> group) {
    System.out.printf(
        "| %s | %,d | %s | %,.2f | %s | %s |%n",
        name,
        group.size(),
        share(group, Verdict::holds),
        group.stream().mapToDouble(Verdict::miss).max().orElseThrow(),
        share(group, Verdict::reached),
        share(group.stream().filter(Verdict::reached).toList(), Verdict::holds));
  }

  private static String share(List<Verdict> group, Predicate<Verdict> test) {
    return group.isEmpty()
        ? ""
        : "%.1f%%".formatted(100.0 * (double) group.stream().filter(test).count() / group.size());
  }
}
