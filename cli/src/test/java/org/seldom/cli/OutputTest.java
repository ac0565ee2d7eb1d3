package org.seldom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.seldom.cli.internal.commands.SeldomCommand;
import org.seldom.cli.internal.terminal.OutputFile;
import org.seldom.cli.internal.terminal.Terminal;

class OutputTest {
  @TempDir Path folder;
  private Path study;
  private Path data;

  @BeforeEach
  void writeStudy() {
    data = write(folder.resolve("p.csv"), "p\n0.1\n0.2\n");
    study =
        write(
            folder.resolve("study.yaml"),
            "problem: {type: independent, probabilities: {file: p.csv}}\nestimators: raw\nruns: 1000");
  }

  @Test
  void theExtensionChoosesTheFormat() {
    for (String name : List.of("a.JSON", "a.csv", "a.txt")) {
      assertThat(seldom("run", study, "--output", folder.resolve(name)).succeeded().out())
          .isEmpty();
    }
    assertThat(folder.resolve("a.JSON")).content(UTF_8).startsWith("{");
    assertThat(folder.resolve("a.csv")).content(UTF_8).startsWith("target,");
    assertThat(folder.resolve("a.txt")).content(UTF_8).startsWith("P(W > 0)");
    assertThat(folder.toFile().list()).hasSize(5);
  }

  @Test
  void aBadOutputIsFoundBeforeARunThatWouldNeverEnd() {
    for (Path output :
        List.of(folder, folder.resolve("no/a.csv"), folder.resolve("x".repeat(300)), study, data)) {
      seldom("run", study, "--runs", "1e18", "--output", output)
          .refused("--output", "cannot write");
    }
    assertThat(data).hasContent("p\n0.1\n0.2\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAndPermissionsSurvive() throws IOException {
    Path real = write(folder.resolve("real.csv"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), real);
    seldom("run", study, "-o", link).succeeded();
    assertThat(link).isSymbolicLink();
    assertThat(real).content(UTF_8).startsWith("target,");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-------");
    seldom("run", study, "-o", Files.createSymbolicLink(folder.resolve("alias"), data))
        .refused("also uses");
  }

  @Test
  void aFailedWriteLeavesTheOldFile() {
    Path old = write(folder.resolve("old.csv"), "old");
    OutputFile file = OutputFile.checked("--output", old, List.of());
    assertThatThrownBy(
            () ->
                file.write(
                    out -> {
                      out.write("new");
                      out.flush();
                      throw new IOException("No space left on device");
                    }))
        .hasMessageContaining("old.csv");
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void aClosedPipeEndsQuietlyButOtherFailuresDoNot() throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream closed = Channels.newOutputStream(pipe.sink())) {
      assertThat(endlessDrawsTo(closed)).isEqualTo(new Invocation(0, "", ""));
    }
    OutputStream unusable = OutputStream.nullOutputStream();
    unusable.close();
    Invocation failed = endlessDrawsTo(unusable);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("cannot write to standard output").hasLineCount(1);
  }

  private static Invocation endlessDrawsTo(OutputStream out) {
    var err = new ByteArrayOutputStream();
    int status =
        new SeldomCommand(new Terminal(out, err, UTF_8, false), List.of())
            .execute("sample", "bec", "--delta", "1", "--draws", "1e15", "--seed", "1");
    return new Invocation(status, "", err.toString(UTF_8));
  }
}
