package org.seldom.cli;

import java.util.List;
import java.util.Map;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.internal.results.TableRenderer;
import org.seldom.framework.internal.text.Page;
import org.seldom.input.Node;

/**
 * Runs a trivial study on another core while the user's is read. Most of a small study's time is
 * Java's linking of code on its first use, and this does that ahead of need.
 */
final class WarmUp extends Thread {
  WarmUp() {
    super("seldom-warm-up");
    setDaemon(true);
    // If memory runs out, the study itself says so.
    setUncaughtExceptionHandler((thread, thrown) -> {});
  }

  @Override
  public void run() {
    Map<String, ?> keys =
        Map.of(
            "problem",
            Map.of("type", "independent", "probabilities", List.of(0.25, 0.5)),
            "estimators",
            List.of("raw", "exact"),
            "runs",
            100,
            "seed",
            1);
    new TableRenderer(Page.FILE).text(Seldom.run(Study.of(Node.of(keys))));
  }
}
