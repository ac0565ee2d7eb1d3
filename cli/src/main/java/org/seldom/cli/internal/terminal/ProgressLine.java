package org.seldom.cli.internal.terminal;

import java.util.Map;
import java.util.OptionalLong;
import org.seldom.framework.Progress;
import org.seldom.framework.ProgressListener;
import org.seldom.framework.Study;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Wording;
import org.seldom.input.Node;

/** Shows the estimator at work on one line of the terminal, once a study has taken a moment. */
public final class ProgressLine implements ProgressListener {
  private static final long QUIET_NANOS = 500_000_000;
  private static final int BAR_WIDTH = 10;

  private final Terminal terminal;
  private final Node sweep;
  private final long start = System.nanoTime();
  private volatile String calls = "";
  private volatile String estimate = "";

  public ProgressLine(Terminal terminal, Study study) {
    this.terminal = terminal;
    this.sweep = study.definition().get("sweep").orElse(Node.of(Map.of()));
  }

  @Override
  public void advanced(Progress progress) {
    if (System.nanoTime() - start >= QUIET_NANOS) {
      estimate = "; " + line(progress);
      terminal.showStatus(calls.isEmpty() ? line(progress) : fitted(calls + estimate));
    }
  }

  @Override
  public void called(long made, OptionalLong left) {
    calls =
        Digits.count(made)
            + " calls"
            + (left.isPresent() ? ", " + Digits.count(left.getAsLong()) + " left" : "");
    if (System.nanoTime() - start >= QUIET_NANOS) {
      terminal.showStatus(fitted(calls + estimate));
    }
  }

  /** A line that wrapped could not be overwritten. */
  private String fitted(String line) {
    return line.substring(0, Math.min(Math.min(80, terminal.page().width()) - 1, line.length()));
  }

  public String line(Progress progress) {
    long points = 1;
    for (Node values : sweep.entries().values()) {
      points *= values.oneOrMore().size();
    }
    double done = Math.max(0, Math.min(1, progress.done()));
    int filled = (int) (done * BAR_WIDTH);
    String line =
        terminal
            .page()
            .spell(
                (points > 1 ? (progress.job().sweepPoint() % points + 1) + "/" + points + " " : "")
                    + (progress.job().replicate() > 0
                        ? "#" + (progress.job().replicate() + 1) + " "
                        : "")
                    + ("[" + "=".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] ")
                    + progress.estimator()
                    + ": "
                    + Wording.figure(progress.soFar())
                    + " ± "
                    + Digits.significant(progress.soFar().standardError(), 2)
                    + (done > 0.01 && done < 1
                        ? ", "
                            + Digits.time(Math.ceil(progress.seconds() * (1 - done) / done))
                            + " left"
                        : "")
                    + ", "
                    + progress.target());
    return fitted(line);
  }
}
