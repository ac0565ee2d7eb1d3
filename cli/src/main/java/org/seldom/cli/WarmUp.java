package org.seldom.cli;

import java.util.List;
import java.util.Map;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.internal.results.TableRenderer;
import org.seldom.framework.internal.text.Page;

/**
 * Runs a trivial study on another core while the user's is read. Most of a small study's time is
 * Java's linking of code on its first use, and this does that ahead of need. It would deadlock with
 * the main thread if two classes' static initialisers used each other, so none may.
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
    Study study =
        Study.builder()
            .problem("independent", Map.of("probabilities", List.of(0.25, 0.5)))
            .estimators("raw", "exact")
            .runs(100)
            .build();
    new TableRenderer(Page.FILE).text(Seldom.run(study));
  }
}
