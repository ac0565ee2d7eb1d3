package org.seldom.problems.reliability.internal.networkfiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Parameters;
import org.seldom.problems.Outcomes;
import org.seldom.problems.reliability.Models;

/** Tagged and tuple formats, and the keys that give probabilities, on a path of two links. */
class NetworkFormatsTest {
  private static final String NODES =
      "<graphml><key id='f' for='node' attr.name='failure'/><graph><node id='1'/><node id='2'><data key='f'>0.5</data></node><node id='3'/><edge source='1' target='2'/><edge source='2' target='3'/></graph></graphml>";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** A slash in the content starts a new line. */
  private Problem read(String content, String keys) {
    warnings.clear();
    Models.write(folder, "net.txt", content.replace(" / ", "\r\n"));
    return Parameters.read(
            NetworkParameters.class,
            Node.parse("{file: net.txt, " + keys + "}", "study", folder),
            warnings::add)
        .create(warnings::add);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "c a path / p edge 3 2 / e 1 2 / e 2 3 | terminals: [1, 3], failure: [0.1, 0.2]",
        "p edge 3 2 / e 1 2 0.1 / e 2 3 0.2 | terminals: all, failure: weight",
        "e 1 2 / e 2 3 | terminals: all, failure: [0.1, 0.2]",
        "p max 3 2 / n 1 s / n 3 t / a 1 2 7 / a 2 3 7 | arcs: separate, reliability: [0.9, 0.8]",
        "c RelNet / p g / T 1 3 / e 1 2 0.9 / e 2 3 0.8 | arcs: separate",
        "?SNDlib native format; type: network / META ( / unit = (a) / ) / NODES ( / A ( 1.0 2.0 ) / B / C ( 0 0 ) / ) / # links / LINKS ( / L1 ( A B ) 0 0 0 0 ( 4.0 3.0 ) / L2 ( B C ) 0 0 0 0 ( ) / ) / DEMANDS ( / D ( A C ) 1 2 UNLIMITED / ) | terminals: [A, C], failure: [0.1, 0.2]",
        "(0, 0) (0, 1) {'q': 0.1} / (0, 1) (1, 1) {'km': 3, 'q': np.float64(0.2)} | terminals: [(0, 0), '(1,1)'], failure: q",
        "(0, 0),(0, 1),0.1 / (0, 1),(1, 1),0.2 | terminals: [[0, 0], [1, 1]], failure: column 3",
        "s ('a', 1) / ('a', 1) t | terminals: [s, t], failure: [0.1, 0.2]",
        "from,to,reliability / e,p,0.9 / p,t,0.8 | terminals: all, reliability: reliability"
      })
  void eachFormGivesTheSameAnswer(String content, String keys) {
    Outcomes.assertClose(Models.failure(read(content, keys)), 0.28, 1e-12);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "p edge 3 2 / e 1 2 / e 2 4 | terminals: all, failure: 0.1 | net.txt:3: there is no node '4'",
        "p edge 3 2 / e 1 2 / x 2 3 | terminals: all, failure: 0.1 | net.txt:3: a line of a DIMACS file",
        "p edge 3 2 / e 1 2 / e 2 3 | failure: 0.1 | 'terminals' is missing",
        "NODES ( / A / B / ) / LINKS ( / L ( A B ) ( ) | terminals: all, failure: 0.1 | ends inside LINKS",
        "(0, 0) (0, 1) / (0, 1 (1, 1) | terminals: all, failure: 0.1 | net.txt:2",
        "from,to,reliability / a,b,0.9 | terminals: all | write 'reliability: reliability'",
        "a b / b c | terminals: all, failure: 0.1, reliability: 0.9 | either 'failure' or 'reliability'",
        "a b / b c | terminals: all, failure: 0.1, node-failure: q | the nodes have no 'q'",
        "a b / b c | terminals: all, failure: 0.1, node-failure: {z: 0.1} | no node is called 'z'"
      })
  void faultsAreNamed(String content, String keys, String message) {
    assertThatThrownBy(() -> read(content, keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "from,to,availability / a,b,0.9 | terminals: all, failure: availability | 0.9 | write 'reliability: availability'",
        "from,to,unavailability / a,b,0.1 | terminals: all, reliability: unavailability | 0.9 | write 'failure: unavailability'",
        "p edge 3 5 / e 1 2 / e 2 3 | terminals: all, failure: 0.1 | 0.19 | states 5 links",
        NODES + " | terminals: all, failure: 0.1 | 0.19 | add 'node-failure: failure'",
        NODES
            + " | terminals: [1, 3], failure: 0.1, node-failure: failure | 0.595 | 2 of the 3 nodes",
        "graph [ node [ id 1 q 0.5 ] node [ id 2 ] edge [ source 1 target 2 ] ] | terminals: all, failure: 0.1, node-failure: q | 0.55 | 1 of the 2 nodes",
        "a b / b c | terminals: a, failure: 0.1, node-failure: 0.3 | 0.3 | only one terminal"
      })
  void doubtsDrawAWarning(String content, String keys, double failure, String warning) {
    Outcomes.assertClose(Models.failure(read(content, keys)), failure, 1e-12);
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @Test
  void nodesTakeOneNumberOrAMapAndNinesKeepTheirComplement() {
    Outcomes.assertClose(
        Models.failure(read("a b / b c", "terminals: [a, c], failure: 0, node-failure: 0.1")),
        0.271,
        1e-12);
    Outcomes.assertClose(
        Models.failure(read("a b / b c", "terminals: [a, c], failure: 0, node-failure: {b: 0.1}")),
        0.1,
        1e-12);
    Outcomes.assertClose(
        Models.failure(read("a b / b c", "terminals: all, reliability: 0.99999999999999999999")),
        2e-20,
        1e-12);
    Outcomes.assertClose(
        Outcomes.solve(read("a b / b c", "terminals: all, reliability: 1e-20"), Goal.of("W = 0")),
        1e-40,
        1e-12);
  }
}
