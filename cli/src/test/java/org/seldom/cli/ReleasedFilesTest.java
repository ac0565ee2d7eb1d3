package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.seldom.cli.Invocation.seldom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.seldom.framework.Block;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.CheckpointFile;
import org.seldom.framework.Estimate;
import org.seldom.framework.JobId;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.input.Node;

/**
 * The studies, results and checkpoints that each release wrote. Nothing here expects a release's
 * digits from new runs, so an estimator may change its pilot or its tallies.
 *
 * <p>About 500 pairs of estimates must agree within 5 standard errors: a false alarm once in 3,000
 * changes of the digits.
 */
class ReleasedFilesTest {
  private static final String STUDIES = "org.seldom.cli.Releases#studies";

  /** Timings decide whether these appear, and a pilot decides what it reports having chosen. */
  private static final Set<String> OCCASIONAL =
      Set.of("variance_gain", "efficiency_gain", "probes", "form");

  /** Their intervals in 0.1.0 could be far out, so a few new runs check a saved one. */
  private static final Set<String> DOUBTED = Set.of("auto", "importance", "fitted-stein");

  @TempDir Path folder;
  private final Map<JobId, Long> newRuns = new HashMap<>();

  @ParameterizedTest
  @MethodSource(STUDIES)
  void aResultRepeatsWithAllItsFields(Path study) {
    Path stored = Releases.beside(study, ".json");
    Invocation repeat = seldom("run", stored, "--time-limit", "1h", "-f", "json").succeeded();
    // A method's own choices come and go with the method that auto picks.
    boolean tookBoxes = repeat.rows().stream().anyMatch(row -> row.get("boxes").isPresent());
    assertThat(fields("", repeat.json()))
        .containsAll(
            fields("", Node.read(stored).without("study")).stream()
                .filter(
                    field ->
                        !(tookBoxes
                            && field.matches("\\.results\\[]\\.(proposal|parts|checked_by):.*")))
                .toList());
    List<Node> before = rows(study);
    assertThat(repeat.rows()).hasSameSizeAs(before);
    for (int i = 0; i < before.size(); i++) {
      Node old = before.get(i);
      Node now = repeat.rows().get(i);
      assertThat(now.require("target").text()).isEqualTo(old.require("target").text());
      assertThat(now.require("estimator").text()).isEqualTo(old.require("estimator").text());
      if (old.get("skipped").isEmpty()) {
        assertAgrees(old, number(now, "estimate"), number(now, "standard_error"));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(STUDIES)
  void aFinishedCheckpointKeepsItsEstimates(Path study) throws IOException {
    List<Node> before = rows(study);
    long fewest =
        before.stream().mapToLong(this::runsOfAJob).filter(n -> n > 0).min().orElseThrow();
    List<Result> results = resume(study, copyOfCheckpoint(study), fewest);
    assertThat(newRuns.values()).allMatch(made -> made <= fewest / 4);
    assertThat(results).hasSameSizeAs(before);
    assertThat(newRuns.isEmpty())
        .isEqualTo(
            estimates(results).stream().mapToLong(Estimate::runs).sum()
                == before.stream().mapToLong(row -> runsOfAJob(row) * replicates(row)).sum());
    for (int i = 0; i < before.size(); i++) {
      Node old = before.get(i);
      if (runsOfAJob(old) > 0) {
        Estimate now = results.get(i).estimate();
        long added = now.runs() - old.require("runs").asLong();
        assertThat(added).isBetween(0L, mostAdded(study, results.get(i), fewest));
        if (added == 0) {
          assertThat(now.value()).isCloseTo(number(old, "estimate"), within(1e-9 * now.value()));
        }
        assertAgrees(old, now);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(STUDIES)
  void aCheckpointGoesOnFromItsRuns(Path study) throws IOException {
    List<Node> before = rows(study);
    List<Long> saved = before.stream().map(this::runsOfAJob).filter(n -> n > 0).toList();
    long asked = 2 * saved.stream().max(Long::compare).orElseThrow();
    Path checkpoint = copyOfCheckpoint(study);
    List<Result> results = resume(study, checkpoint, asked);
    // With more runs, a search for a solution tries other values, which have no saved work.
    boolean searches = results.get(0).solution().isPresent();
    assertThat(newRuns.values())
        .isNotEmpty()
        .allMatch(made -> searches || saved.contains(asked - made));
    for (int i = 0; i < before.size(); i++) {
      if (runsOfAJob(before.get(i)) > 0) {
        Estimate now = results.get(i).estimate();
        assertThat(now.runs()).isEqualTo(asked * replicates(before.get(i)));
        assertAgrees(before.get(i), now);
      }
    }

    // What was saved just now holds the release's runs too.
    newRuns.clear();
    List<Result> again = resume(study, checkpoint, asked);
    assertThat(newRuns.values()).allMatch(made -> made <= asked / 4);
    assertThat(estimates(again)).isEqualTo(estimates(results));
  }

  /** A law's rows are read from a tally, which takes a run. */
  private static long mostAdded(Path study, Result row, long saved) {
    if (study.toString().contains("0.1.0") && DOUBTED.contains(row.estimator())) {
      return saved / 4;
    }
    return Study.read(study).definition().toPlain().toString().contains(" of ") ? 1 : 0;
  }

  private Path copyOfCheckpoint(Path study) throws IOException {
    return Files.copy(Releases.beside(study, ".ckpt"), folder.resolve("study.ckpt"));
  }

  private List<Result> resume(Path file, Path saved, long runs) {
    Study study = Study.read(file).with("runs", runs).with("time-limit", "1h");
    BlockExecutor counting =
        work -> {
          BlockRunner runner = work.newBlockRunner();
          for (Optional<Block> next = work.nextBlock(); next.isPresent(); next = work.nextBlock()) {
            newRuns.merge(work.ticket().job(), (long) next.get().runs(), Long::sum);
            work.deliver(next.get(), runner.run(next.get()));
          }
        };
    try (CheckpointFile checkpoint = CheckpointFile.open(saved, study, note -> {})) {
      return Seldom.run(checkpoint, binder -> binder.bind(BlockExecutor.class).toInstance(counting))
          .results();
    }
  }

  private static List<Estimate> estimates(List<Result> results) {
    return results.stream().filter(row -> row.skipped().isEmpty()).map(Result::estimate).toList();
  }

  private static List<Node> rows(Path study) {
    return Node.read(Releases.beside(study, ".json")).require("results").items();
  }

  private long runsOfAJob(Node row) {
    return row.get("runs").map(Node::asLong).orElse(0L) / replicates(row);
  }

  private static int replicates(Node row) {
    return row.get("replicates").map(list -> list.items().size()).orElse(1);
  }

  private static double number(Node row, String field) {
    return Double.parseDouble(row.require(field).text());
  }

  private static void assertAgrees(Node old, Estimate now) {
    assertAgrees(old, now.value(), now.standardError());
    now.scaled()
        .map(Estimate.Scaled::estimate)
        .ifPresent(
            tiny ->
                assertThat(now.log10())
                    .isCloseTo(
                        number(old, "log10_estimate"),
                        within(5 * tiny.standardError() / tiny.value())));
  }

  private static void assertAgrees(Node old, double value, double error) {
    double stored = number(old, "estimate");
    assertThat(value)
        .as(old.require("estimator").text())
        .isCloseTo(
            stored, within(5 * Math.hypot(error, number(old, "standard_error")) + 1e-9 * stored));
  }

  /** The path of every field, with the kind of its value, such as {@code .results[].runs: 0}. */
  private static Set<String> fields(String path, Node node) {
    Set<String> found = new TreeSet<>();
    if (node.isMap()) {
      node.entries()
          .forEach(
              (name, value) -> {
                if (!OCCASIONAL.contains(name)) {
                  found.addAll(fields(path + "." + name, value));
                }
              });
    } else if (node.isList()) {
      found.add(path + "[]");
      if (!path.endsWith("warnings")) {
        node.items().forEach(item -> found.addAll(fields(path + "[]", item)));
      }
    } else {
      found.add(
          path + (node.text().matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?") ? ": 0" : ": text"));
    }
    return found;
  }
}
