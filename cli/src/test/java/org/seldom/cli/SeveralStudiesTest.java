package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.write;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seldom.input.Node;

class SeveralStudiesTest {
  @TempDir Path folder;

  private Path study(String name, int seed) {
    return write(
        folder.resolve(name + ".yaml"),
        "{problem: {type: partial-sums, steps: 5, threshold: 2}, estimators: raw, runs: 5000, seed: "
            + seed
            + "}");
  }

  private static String estimate(Node result) {
    return result.require("results").items().get(0).require("estimate").text();
  }

  @Test
  void eachKeepsItsDigitsAndABadOneLosesNoOther() {
    Path bad = write(folder.resolve("bad.yaml"), "problem: {type: nothing}");
    Invocation all = seldom("run", study("a", 1), bad, study("b", 2), "-f", "json");
    List<Node> results = all.json().items();
    assertThat(all.status()).isEqualTo(2);
    assertThat(all.err()).contains("1 of 3 studies failed", "bad.yaml:1");
    assertThat(results.get(1).require("error").text()).contains("'nothing'");
    assertThat(estimate(results.get(2)))
        .isEqualTo(estimate(seldom("run", study("b", 2), "-f", "json").json()))
        .isNotEqualTo(estimate(results.get(0)));
  }

  @Test
  void oneTableNamesTheStudyOfEachRow() {
    List<String> lines =
        seldom(
                "run",
                study("a", 1),
                "../examples/cooling.prism",
                "../examples/cooling.props",
                "../examples/fault-tree.xml",
                "-f",
                "csv")
            .succeeded()
            .out()
            .lines()
            .toList();
    assertThat(lines.get(0)).startsWith("study,");
    assertThat(
            lines.stream()
                .skip(1)
                .map(line -> line.replaceFirst(",.*", "").replaceFirst(".*/", ""))
                .distinct())
        .containsExactly("a.yaml", "cooling.prism", "fault-tree.xml");
  }

  @Test
  void aMarkInANameGivesEachStudyItsFile() {
    Path first = study("a", 1);
    seldom(
            "run",
            first,
            study("b", 2),
            "-o",
            folder.resolve("{study}.json"),
            "--report",
            folder.resolve("{study}.html"),
            "--checkpoint",
            folder.resolve("{study}.saved"))
        .succeeded();
    assertThat(folder.toFile().list())
        .contains("a.json", "b.json", "a.html", "b.html", "a.saved", "b.saved");
    assertThat(Node.read(folder.resolve("b.json")).require("seed").asInt()).isEqualTo(2);
    seldom("run", first, study("b", 2), "--report", folder.resolve("all.html")).refused("{study}");
    seldom("run", first, study("b", 2), "-o", first).refused("also uses that file");
  }
}
