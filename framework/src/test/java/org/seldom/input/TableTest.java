package org.seldom.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.seldom.input.Refusals.assertRefused;
import static org.seldom.input.Refusals.assertValueOrRefusal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private final List<String> warnings = new ArrayList<>();

  private static <T> T fromFile(String text, Function<Path, T> reader) {
    try {
      Path file = Files.writeString(Files.createTempFile("table", ".csv"), text);
      try {
        return reader.apply(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Table table(String text) {
    return fromFile(text, file -> Table.read(file, warnings::add));
  }

  private static List<List<String>> names(String text) {
    return fromFile(text, Table::readRows).stream().map(Row::names).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "component,probability\npump,0.125\nvalve,0.5\n",
        "pump,0.125\nvalve,0.5",
        "Bauteil;Wert\npump;0,125\nvalve;0,5\n",
        "pump;0,125\nvalve;0,5\n",
        "pump\t0,125\nvalve\t0,5\n",
        "pump   0,125\n  valve\t0,5 # spare\n",
        "pump 12.5 %\nvalve 50 %\n",
        "sep=|\npump|1/8\nvalve|50%\n",
        "Plant A, unit 2\n\nNAME , P\n pump ,\t0.125\n,\n\n# remark\nvalve,0.5,\n",
        "Exported,2024\nname,p\npump,0.125\nvalve,0.5\n",
        "Failure data,\npump,0.125\nvalve,0.5\n",
        ",name,q\n0,pump,0.125\n1,valve,0.5\n",
        "\"\",\"x\"\n\"pump\",0.125\n\"valve\",0.5\n",
        "\"name\" \"q\"\n\"1\" \"pump\" 0.125\n\"2\" \"valve\" 0.5\n",
        "p,name\n0.125,pump\n0.5,valve\n",
        "name,cost,probability,note\npump,3,\"0,125\",\"two\n# lines\"\nvalve,4,\"0,5\",\n",
        "#,name,p\n1,pump,0.125\n2,valve,0.5\n",
        "Failure data for 2024\ncomponent probability\npump 0.125\nvalve 0.5\n",
        ",0\npump,0.125\nvalve,0.5\n"
      })
  void readsComponentsHoweverSaved(String text) {
    assertThat(table(text).namedProbabilities())
        .containsExactly(entry("pump", 0.125), entry("valve", 0.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.125\n0.5\n1\n",
        "p\n0,125\n0,5\n1\n",
        "0,125\n0,5\n1\n",
        "0.125, 0.5, 1",
        "0,125;0,5;1",
        "0.125 0.5 1",
        "Failure probability\n12.5 %\n50 %\n100 %\n",
        "Survey report\n\"\"\np\n0.125\n\n0.5\n1\n",
        ",0\n0,0.125\n1,0.5\n2,1\n",
        "\"x\"\n\"1\" 0.125\n\"2\" 0.5\n\"3\" 1\n",
        "id,share\n7,0.125\n9,0.5\n12,1\n",
        "1,0.125\n2,0.5\n3,1\n",
        "a,b,c\n0.125,0.5,1\n"
      })
  void readsAColumnHoweverSaved(String text) {
    assertThat(table(text).numbers(null)).containsExactly(0.125, 0.5, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.3,0.7\n1,0\n",
        "a,b\n0.3,0.7\n1,0\n",
        ",a,b\na,0.3,0.7\nb,1,0\n",
        "a b\na 0.3 0.7\nb 1 0\n",
        "a;0,3;0,7\nb;1;0\n",
        ",0,1\n0,0.3,0.7\n1,1,0\n",
        "0,1\n0.3,0.7\n1,0\n",
        "state,0,1\n0,0.3,0.7\n1,1,0\n",
        "Transitions\n3.0e-01 7.0e-01\n1 0\n"
      })
  void readsAMatrixHoweverSaved(String text) {
    assertThat(table(text).matrix()).isDeepEqualTo(new double[][] {{0.3, 0.7}, {1, 0}});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c\n a  b # pair\n",
        "c,\na,b\n",
        "c;;\n;;\na; b;\n",
        "c\t\na\tb\n",
        "# sets\n[c]\n\n{a, b}\n"
      })
  void readsRaggedRows(String text) {
    assertThat(names(text)).containsExactly(List.of("c"), List.of("a", "b"));
  }

  @Test
  void partsNamesBeyondTheSampledLines() {
    assertThat(names("c\n".repeat(2_000) + "1,2\n").get(2_000)).containsExactly("1", "2");
    assertThat(names("pump A,pump B\nvalve C\n"))
        .containsExactly(List.of("pump A", "pump B"), List.of("valve C"));
    assertThat(fromFile("1 2 0,5\n2 3 0,25\n", Table::readRows).get(1).cell(2).asDouble())
        .isEqualTo(0.25);
  }

  @Test
  void settlesThousandsByTheOtherNumbersOrRefuses() {
    assertThat(table("name;size;p\na;1.234;0,5\n").numbers("size")).containsExactly(1234);
    assertThat(table("name,size\na,\"1,234\"\nb,\"1,000,000\"\n").numbers("SIZE"))
        .containsExactly(1234, 1e6);
    assertThat(table("name;size\na;1,234\n").numbers("2")).containsExactly(1.234);
    assertRefused(() -> table("name;size\n1.1;1.234\n").numbers("size"), ":2: size", "ambiguous");
    assertRefused(() -> table("name,size\na,\"1,234\"\n").numbers("size"), "ambiguous");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"NaN", "NA", "O.5", "0.5x", "#N/A", "#DIV/0!", "\"\"", "01-Dec", "-0.1", "<0.01"})
  void aBadFirstValueIsNotTakenForAHeader(String first) {
    assertRefused(() -> table(first + "\n0.1\n0.2\n").probabilities(null), ".csv:1: column 1");
  }

  @Test
  void refusesWhatItWouldMisread() {
    assertRefused(() -> table("name,p\n\na,\nb,0.1\n").namedProbabilities(), ":3: p", "empty");
    assertRefused(() -> table("name,p\na,high\nb,0.1\n").namedProbabilities(), ":2: p", "'high'");
    assertRefused(
        () -> table("a,0.1\nb,0.1\na,0.2\n").namedProbabilities(), ":3", "first on line 1");
    assertRefused(() -> table("id,p\n1,0,1\n2,0,2\n"), ":2", "3 cells", "quotes");
    assertRefused(() -> table("a,0.1\nb\nc,0.3\n"), ":2", "1 cell");
    assertRefused(() -> table("a,0.1\n\"b,0.2\nc,0.3\n"), ":2", "never closes");
    assertRefused(() -> table("a,1\nb,2\nTotal,3\n").numbers(null), ":3", "total");
    assertRefused(() -> table("name,size\na,1\n").numbers("sise"), "did you mean 'size'");
    assertRefused(() -> table(",a,b\nb,0,1\na,1,0\n").matrix(), "another order");
    assertRefused(() -> table(",0.5\n0.5,1\n").matrix(), "empty");
    assertRefused(() -> table("name,p\n"), "no data");
    assertRefused(() -> table("a 0.1\nb,0.2\nc,0.3\n"), ":1", "1 cell");
  }

  @Test
  void warnsOfLinesItSkipsByGuess() {
    assertThat(table("pump\nvalve,0.5\nrelay,0.1\n").rowCount()).isEqualTo(2);
    assertThat(table("about 0.5\n0.1\n0.2\n").rowCount()).isEqualTo(2);
    assertThat(warnings)
        .satisfiesExactly(
            first -> assertThat(first).endsWith(":1: skipped 'pump' as a title"),
            second -> assertThat(second).endsWith("for the header"));
  }

  @Test
  void boundsRowsAndMatrices() {
    assertRefused(() -> table("1,".repeat(Limits.ROW_CHARACTERS)), "characters in a row");
    assertRefused(() -> table("0.5\n".repeat(Limits.MATRIX_SIZE + 1)).matrix(), "2,000");
  }

  @Property(seed = "5", tries = 200)
  void everyDialectGivesBackWhatWasSaved(@ForAll long seed) {
    Random random = new Random(seed);
    String separator = List.of(",", ";", "\t", "  ", ", ").get(random.nextInt(5));
    char mark = !separator.contains(",") && random.nextBoolean() ? ',' : '.';
    String quote = random.nextBoolean() ? "\"" : "";
    String prefix =
        List.of("", "é", "e.", quote.isEmpty() && separator.equals("  ") ? "p" : "pump ")
            .get(random.nextInt(4));
    StringBuilder text = new StringBuilder(random.nextBoolean() ? "Components\n" : "");
    text.append(random.nextBoolean() ? "part" + separator + "q\n" : "");
    Map<String, Double> saved = new LinkedHashMap<>();
    for (int row = 2 + random.nextInt(6); row > 0; row--) {
      double p = (1 + random.nextInt(999)) / 1000.0;
      saved.put(prefix + row, p);
      text.append(quote + prefix + row + quote + separator + Double.toString(p).replace('.', mark))
          .append(random.nextBoolean() ? "\n" : "\r\n\r\n");
    }
    assertThat(table(text.toString()).namedProbabilities())
        .as(text.toString())
        .containsExactlyEntriesOf(saved);
  }

  @Property(seed = "6", tries = 500)
  void anyTextIsATableOrRefused(@ForAll("nearTables") String text) {
    assertValueOrRefusal(() -> names(text));
    assertValueOrRefusal(
        () -> {
          Table table = table(text);
          assertValueOrRefusal(() -> table.numbers(null));
          assertValueOrRefusal(() -> table.texts("p"));
          assertValueOrRefusal(table::namedProbabilities);
          assertValueOrRefusal(table::matrix);
        });
  }

  @Provide
  Arbitrary<String> nearTables() {
    return Refusals.soup(
        16, "a", "p", "name", "0", "1", "0.5", "1,234", ",", ";", "\t", " ", "\n", "\n", "\"", "#",
        "%", "sep=", "[", "]", "\u2028");
  }
}
