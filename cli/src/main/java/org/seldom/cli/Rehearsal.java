package org.seldom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.seldom.cli.internal.terminal.Terminal;

/** Loads the classes that most commands need. The launcher runs it once, to archive them. */
final class Rehearsal {
  private static final String STUDY =
      """
      title: Rehearsal # with a comment
      problem:
        type: cut-sets
        components: {a: 0.1, b: 1/12, c: 5%, d: 0.2}
        cut-sets: [[a, b], [b, c], [a, c, d]]
      estimators: all
      runs: 1e4
      precision: 1%
      time-limit: 1s
      """;

  /** Problems whose readers have many classes of their own. */
  private static final List<String> OTHERS =
      List.of(
          """
          {type: fault-tree, model: '<opsa-mef><define-fault-tree name="t">
            <define-gate name="g"><or><basic-event name="a"/><basic-event name="b"/></or></define-gate>
            <define-basic-event name="a"><float value="0.1"/></define-basic-event>
            <define-basic-event name="b"><float value="0.1"/></define-basic-event>
            </define-fault-tree></opsa-mef>'}""",
          "{type: formula, variables: {x: {law: normal}, y: {law: gumbel, mean: 1, sd: 1}}, events: x + y > 12}");

  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Terminal unused = Terminal.system();
    run("--version");
    Path study = Files.writeString(Files.createTempFile("seldom", ".yaml"), STUDY);
    try {
      run("run", study.toString());
      run("run", study.toString(), "--format", "json", "--set", "estimators=", "--threads", "2");

      run("list");
      for (String problem : OTHERS) {
        run("run", Files.writeString(study, "problem: " + problem + "\nprecision: 10%").toString());
      }
    } finally {
      Files.delete(study);
    }
  }

  private static void run(String... args) {
    Terminal silent =
        new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), UTF_8, true);
    Main.start(silent, args);
  }
}
