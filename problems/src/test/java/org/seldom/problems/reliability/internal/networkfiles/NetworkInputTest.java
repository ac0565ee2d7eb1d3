package org.seldom.problems.reliability.internal.networkfiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Parameters;

/** Every form of one network gives its probability; what cannot be read is refused by place. */
class NetworkInputTest {
  /** Two parallel links from a to b, then one to c, and a loop. */
  private static final double FAILURE = 1 - (1 - 0.1 * 0.2) * (1 - 0.3);

  private static final String GML =
      """
      # A remark [
      Creator "someone ] "
      graph [
        node [ id 1 label "Z&#252;rich" graphics [ id 7 ] ]
        node [ id 2 label "Twin" ]
        edge [ source 1 target 2 q 0.1 ]
        edge [ source 2 target 1 q 2.0E-1 ]
        edge [ source 2 target 3 q "30%" ]
        edge [ source 3 target 3 q 1 ]
        node [ id 3 label "Twin" ]
      ]
      """;
  private static final String GRAPHML =
      """
      <?xml version="1.0"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="d0" for="node" attr.name="label"/>
        <key id="d1" for="edge" attr.name="q"><default>0.3</default></key>
        <graph edgedefault="undirected">
          <node id="1"><data key="d0">Zürich</data></node>
          <node id="2"/><node id="3"/>
          <edge source="1" target="2"><data key="d1">0.1</data></edge>
          <edge source="2" target="1"><data key="d1">0.2</data></edge>
          <edge source="2" target="3"/>
          <edge source="3" target="3"/>
        </graph>
      </graphml>
      """;
  private static final String CSV = "source,target,q\n1,2,0.1\n2,1,0.2\n2,3,0.3\n3,3,1\n";
  private static final String KEYS = "terminals: all, failure: q";

  private final List<String> warnings = new ArrayList<>();

  private Problem create(String keys, Path directory) {
    warnings.clear();
    return Parameters.read(
            NetworkParameters.class,
            Node.parse("{" + keys + "}", "study", directory),
            warnings::add)
        .create(warnings::add);
  }

  private double solve(String keys) {
    return create(keys, Path.of(".")).solver().orElseThrow().solve(Goal.of("W > 0"), 1e9);
  }

  private double solve(String content, String keys) throws IOException {
    Path file = Files.createTempFile("network", ".txt");
    try {
      Files.writeString(file, content);
      return solve("file: '" + file + "', " + keys);
    } finally {
      Files.delete(file);
    }
  }

  private void assertReads(String content, String keys) throws IOException {
    assertThat(solve(content, keys)).as(content).isCloseTo(FAILURE, within(1e-15));
  }

  private void assertRefuses(String content, String keys, String... words) {
    assertThatThrownBy(() -> solve(content, keys))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void readsGraphFilesWithParallelLinksAndLoops() throws IOException {
    for (String content :
        List.of(GML, GRAPHML, "\uFEFF" + GML.replace("\n", "\r\n").replace("edge", "EDGE"))) {
      assertReads(content, KEYS);
      assertReads(content, "terminals: [zürich, 3], failure: Q");
      assertReads(content, "terminals: [1, 3], failure: [0.1, 0.2, 0.3, 0]");
      assertThat(warnings).isEmpty();
    }
    assertThat(solve(GML, "terminals: [1, 2], failure: 1/2")).isEqualTo(0.25);
  }

  @Test
  void readsTablesAsPeopleSaveThem() throws IOException {
    for (String content :
        List.of(
            CSV,
            "Our links, 2024\n\n" + CSV,
            CSV + "source,target,q\n",
            "Name;To Node;From Node;Q\nx;1;2;0,1\ny;2;1;0,2\nz;2;3;30 %\n",
            ",node1,node2,q\n0,a,b,0.1\n1,a,b,0.2\n2,b,c,0.3\n",
            "\"from\" \"to\" \"q\"\n\"1\" a b 0.1\n\"2\" a b 0.2\n\"3\" b c 0.3\n",
            "Von\tNach\tq\nNew York\tb\t0.1\nNew York\tb\t0.2\nb\tc\t0.3\n",
            "a b {'km': 4, 'q': 0.1}\na b {'km': 4, 'q': 0.2}\nb c {'q': 0.3, 'km': 1}\n")) {
      assertReads(content, KEYS);
    }
    String listed = "terminals: all, failure: [0.1, 0.2, 0.3]";
    for (String content :
        List.of(
            "# remark\n% another\n1 2\n1 2\n2 3\n",
            "u v\nu v\nv w\n",
            "source target\nsource target\ntarget other\n",
            "3 3\n10 20\n10 20\n20 30\n",
            "Von,Nach\n1,2\n1,2\n2,3\n",
            "Backbone\na b\na b\nb c\n")) {
      assertReads(content, listed);
    }
    assertReads("1 2 0.1\n1 2 0.2\n2 3 0.3\n", "terminals: [1, 3], failure: column 3");
    assertReads("Nr,Von,Nach\n7,a,b\n8,a,b\n9,b,c\n", listed + ", ends: [von, nach]");
    assertReads("7,a,b\n8,a,b\n9,b,c\n", listed + ", ends: [2, 3]");
  }

  @Test
  void readsLinksInTheStudy() {
    assertThat(
            solve(
                "links: [[a, b, 0.1], {from: a, to: b, failure: 0.2}, [b, c]], terminals: [a, c], failure: 0.3"))
        .isCloseTo(FAILURE, within(1e-15));
    Problem problem =
        create("links: [[a, b, 0.1], [b, a, 0.2], [b, c, 0.3]], terminals: all", Path.of("."));
    assertThat(List.of(problem.eventName(0), problem.eventName(1)))
        .containsExactly("cut set {b - c}", "cut set {a - b, b - a (2)}");
  }

  @Test
  void answersDegenerateNetworks() {
    assertThat(solve("links: [[a, b], [c, d]], terminals: [a, d], failure: 0")).isEqualTo(1);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("no path joins the terminals 'a' and 'd'");
    assertThat(solve("links: [[a, b]], terminals: a, failure: 1")).isZero();
    assertThat(warnings).singleElement().asString().contains("only one terminal");
    assertThat(solve("links: [[a, b]], terminals: all, failure: 1")).isEqualTo(1);
    assertThat(solve("links: [[a, b]], terminals: all, failure: 0")).isZero();
  }

  @Test
  void warnsOfNodesThatMayBeOne() {
    for (String pair : List.of("Mill, mill", "Mill, Mill.", "7, 7.0", "7, 07", "Bus 7, bus7")) {
      assertThat(solve("links: [[" + pair + "]], terminals: all, failure: 0.5")).isEqualTo(0.5);
      assertThat(warnings).singleElement().asString().contains("taken as two nodes");
    }
    solve(
        "links: [[1, 10], [10, 1.1], [1.1, 11], [11, 1 1], [0, 1]], terminals: all, failure: 0.5");
    assertThat(warnings).isEmpty();
  }

  @Test
  void directedGraphsNeedAChoice() throws IOException {
    String two = "terminals: [1, 2], failure: 0.5";
    for (String content :
        List.of(
            GML.replace("graph [", "graph [ directed 1"),
            GRAPHML.replace("undirected", "directed"))) {
      assertRefuses(content, KEYS, "from '1' to '2' is directed", "arcs: paired");
      assertThat(solve(content, two + ", arcs: separate")).isEqualTo(0.25);
      assertThat(solve(content, two + ", arcs: paired")).isEqualTo(0.5);
      assertRefuses(content, KEYS + ", arcs: paired", "differs from its opposite");
    }
  }

  @Test
  void terminalsMustBeClear() throws IOException {
    assertRefuses(GML, "terminals: [1, Twin], failure: q", "'Twin' names 2 nodes", "'2', '3'");
    assertRefuses(GML, "terminals: [Zurich, 3], failure: q", "did you mean 'Zürich'");
    assertRefuses(GML, "terminals: [1, Zürich], failure: q", "a terminal already");
    assertRefuses(GML, "terminals: [], failure: q", "no terminals");
    String crossed = GML.replace("id 3 label \"Twin\"", "id 3 label \"2\"");
    assertReads(crossed, "terminals: [1, {label: 2}], failure: q");
    assertThat(solve(crossed, "terminals: [1, 2], failure: 0.5")).isEqualTo(0.25);
    assertThat(warnings).singleElement().asString().contains("taken as the id");
  }

  @Test
  void refusesBadFilesByPlace() {
    assertRefuses(GML.replace("q 2.0E-1", ""), KEYS, ":7:", "from '2' to '1' has no 'q'");
    assertRefuses(CSV.replace("0.2", ""), KEYS, ":3:", "from '2' to '1' has no 'q'");
    assertRefuses(GRAPHML.replace("<default>0.3</default>", ""), KEYS, ":10:", "from '2' to '3'");
    assertRefuses(CSV.replace("0.2", "1.5"), KEYS, ":3:", "1.5");
    assertRefuses(CSV.replace("0.2", "0,2"), KEYS, ":3:", "4 cells");
    assertRefuses(CSV, "terminals: all, failure: p", "no 'p'", "one of: q");
    assertRefuses(CSV, "terminals: all, failure: [0.1, 0.2]", "give 4");
    assertRefuses(GML.replace("target 3 q 1", "target 9 q 1"), KEYS, ":9:", "'9'");
    assertRefuses(GML.replace("id 2", "id 1"), KEYS, ":5:", "repeated");
    assertRefuses(GML.substring(0, GML.length() - 2), KEYS, "] is missing");
    assertRefuses(GRAPHML.replace("<node id=\"2\"/>", "<hyperedge/>"), KEYS, ":7:", "hyperedge");
    String common = "terminals: all, failure: 0.1";
    assertRefuses("Von Nach\na b\nb c\n", common, ":1:", "may be a header");
    assertRefuses("a b\nb c\nNew York c\nc a\n", common, ":3:", "in quotes");
    assertRefuses("0 1 1\n1 0 1\n1 1 0\n", common, "adjacency matrix");
    assertRefuses("source,target\n", common, "no links");
  }

  @Test
  void neverLoadsAnEntity(@TempDir Path directory) throws IOException {
    Path value = Files.writeString(directory.resolve("value.txt"), "0.1");
    String doctype = "?><!DOCTYPE graphml [<!ENTITY e SYSTEM \"" + value.toUri() + "\">]>";
    assertRefuses(GRAPHML.replace("?>", doctype).replace(">0.1<", ">&e;<"), KEYS, "never loaded");
  }

  @Property(seed = "6", tries = 600)
  void anyDamagedFileGivesAValueOrAnInputError(
      @ForAll("damaged") String content, @ForAll boolean own) throws IOException {
    try {
      assertThat(solve(content, own ? KEYS : "terminals: [1, 3], failure: 0.1"))
          .isBetween(0.0, 1.0);
    } catch (InputException e) {
      assertThat(e.getMessage()).isNotBlank();
    }
  }

  @Provide
  Arbitrary<String> damaged() {
    List<String> scraps =
        List.of(
            "",
            "[",
            "]",
            "\"",
            "\n",
            ",",
            ";",
            " ",
            "#",
            "<",
            ">",
            "&#999999;",
            "node",
            "-1",
            "{}",
            "q");
    return Arbitraries.randomValue(
        random -> {
          StringBuilder text =
              new StringBuilder(
                  List.of(GML, GRAPHML, CSV, "1 2\n2 3\n3 1\n1 4\n").get(random.nextInt(4)));
          for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length() + 1);
            text.replace(at, at + random.nextInt(6), scraps.get(random.nextInt(scraps.size())));
          }
          return text.toString();
        });
  }
}
