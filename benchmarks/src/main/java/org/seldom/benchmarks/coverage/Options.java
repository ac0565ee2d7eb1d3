package org.seldom.benchmarks.coverage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.seldom.cli.internal.questions.KnownQuestions;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;

/** The arguments of {@code benchmarks/run coverage}. */
final class Options {
  static final String USAGE =
      """
      usage: benchmarks/run coverage [OPTION...]
        --questions LIST    indices, such as 0-99,412 (0-1049)
        --type NAME         only the questions on this problem type, or black-box
        --seed N            which questions these are (1)
        --estimators LIST   such as auto or cbse,importance or all. Without it: auto, and then
                            all on the first 300 questions, for at most 2,000 runs or 0.2 s each
        --answers KIND      single probabilities, or whole: laws, means, quantiles, shortfall and
                            solve. Without it and --estimators, 150 whole ones come last (single)
                            Or hidden: 140 formulas with a second way in one comparison, also run last
                            Or processes: 96 models in time, also run last
        --precision SHARE   (10%)
        --time-limit TIME   (10s)
        --runs N
        --threads N         (one a core)
        --list WHAT         misses, slow (and misses), all or none (slow)
        --show LIST         print these questions as study files, and run nothing
      """;

  private static final Map<String, String> DEFAULTS =
      Map.of(
          "questions",
          "0-1049",
          "seed",
          "1",
          "estimators",
          "auto",
          "precision",
          "10%",
          "time-limit",
          "10s",
          "list",
          "slow",
          "threads",
          "" + Runtime.getRuntime().availableProcessors());

  private static final int SECOND_PASS_QUESTIONS = 300;
  private static final int WHOLE_QUESTIONS = 150;
  private static final int HIDDEN_QUESTIONS = 140;
  private static final int PROCESS_QUESTIONS = 96;

  enum Answers {
    SINGLE,
    WHOLE,
    HIDDEN,
    PROCESSES
  }

  /** Each lists what those before it do. */
  enum Listing {
    NONE,
    MISSES,
    SLOW,
    ALL
  }

  private final Map<String, String> given;
  private final int mostQuestions;

  private Options(Map<String, String> given, int mostQuestions) {
    this.given = given;
    this.mostQuestions = mostQuestions;
  }

  static Options parse(List<String> arguments) {
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < arguments.size(); i += 2) {
      String flag = arguments.get(i);
      if (!flag.startsWith("--")
          || !USAGE.contains(" " + flag + " ")
          || i + 1 == arguments.size()) {
        throw new InputException("'" + flag + "' is no option, or lacks its value");
      }
      given.put(flag.substring(2), arguments.get(i + 1));
    }
    return new Options(given, Integer.MAX_VALUE);
  }

  /** These options, and after them those of the named estimators unless some were asked for. */
  List<Options> passes() {
    if (given.containsKey("estimators")) {
      return List.of(this);
    }
    Map<String, String> named = new HashMap<>(given);
    named.putAll(Map.of("estimators", "all", "time-limit", "0.2s", "runs", "2000"));
    named.putIfAbsent("list", "misses");
    Map<String, String> whole = new HashMap<>(given);
    Map<String, String> hidden = new HashMap<>(given);
    hidden.put("answers", "hidden");
    Map<String, String> processes = new HashMap<>(given);
    processes.put("answers", "processes");
    return whole.putIfAbsent("answers", "whole") != null
        ? List.of(this, new Options(named, SECOND_PASS_QUESTIONS))
        : List.of(
            this,
            new Options(named, SECOND_PASS_QUESTIONS),
            new Options(whole, WHOLE_QUESTIONS),
            new Options(hidden, HIDDEN_QUESTIONS),
            new Options(processes, PROCESS_QUESTIONS));
  }

  Answers answers() {
    return !given.containsKey("answers")
        ? Answers.SINGLE
        : Names.lookUp(
            value("answers"),
            Map.of(
                "single",
                Answers.SINGLE,
                "whole",
                Answers.WHOLE,
                "hidden",
                Answers.HIDDEN,
                "processes",
                Answers.PROCESSES),
            "kind of answer");
  }

  boolean onlyShows() {
    return given.containsKey("show");
  }

  List<Integer> questions() {
    List<Integer> indices = new ArrayList<>();
    for (String part : given.getOrDefault("show", value("questions").text()).split(",", -1)) {
      if (!part.matches("\\d{1,7}(-\\d{1,7})?")) {
        throw new InputException("'" + part + "' is neither an index nor a range such as 0-99");
      }
      String[] ends = part.split("-", -1);
      IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
          .forEach(indices::add);
    }
    String type = given.get("type");
    if (type != null && !KnownQuestions.types().contains(type)) {
      throw new InputException(
          "there is no type '" + type + "'; use one of " + KnownQuestions.types());
    }
    return indices.stream()
        .filter(index -> type == null || KnownQuestions.typeOf(index).equals(type))
        .limit(mostQuestions)
        .toList();
  }

  long seed() {
    return value("seed").asLong();
  }

  int threads() {
    return value("threads").asInt();
  }

  Duration timeLimit() {
    return value("time-limit").asDuration();
  }

  boolean lists(Listing what) {
    Map<String, Listing> byName =
        Map.of(
            "none",
            Listing.NONE,
            "misses",
            Listing.MISSES,
            "slow",
            Listing.SLOW,
            "all",
            Listing.ALL);
    return Names.lookUp(value("list"), byName, "listing").compareTo(what) >= 0;
  }

  /** The lines that complete a question's study. */
  String studyKeys() {
    return "estimators: [%s]\nprecision: %s\ntime-limit: %s\n%s"
        .formatted(
            value("estimators").text(),
            value("precision").text(),
            value("time-limit").text(),
            given.containsKey("runs") ? "runs: " + given.get("runs") + "\n" : "");
  }

  private Node value(String name) {
    return Node.of(given.getOrDefault(name, DEFAULTS.getOrDefault(name, "")));
  }
}
