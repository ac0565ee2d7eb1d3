package org.seldom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.google.inject.Module;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.seldom.cli.internal.commands.SeldomCommand;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.input.Node;

/** What a command gave when run in this process. */
record Invocation(int status, String out, String err) {
  static Invocation seldom(Object... args) {
    return seldomOn(UTF_8, List.of(), args);
  }

  static Invocation seldomOn(Charset charset, List<Module> overrides, Object... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status =
        new SeldomCommand(new Terminal(out, err, charset, false), overrides)
            .execute(Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Invocation(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Invocation succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  void refused(String... words) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
  }

  /** The output, after a strict parser has accepted it. */
  Node json() {
    try (JsonParser strict = new JsonFactory().createParser(out)) {
      strict.nextToken();
      strict.skipChildren();
      assertThat(strict.nextToken()).isNull();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Node.parse(out, "output", Path.of(""));
  }

  List<Node> rows() {
    return json().require("results").items();
  }

  /** Each row's estimate and error, as written. */
  List<String> digits() {
    return rows().stream()
        .map(row -> row.get("estimate") + " " + row.get("standard_error") + " " + row.get("runs"))
        .toList();
  }

  List<CSVRecord> csv() {
    try (CSVParser parser =
        CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(out))) {
      return parser.getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
