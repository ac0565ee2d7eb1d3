package org.seldom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command from start to exit. Launchers take turns, so that a drift in speed hits all. */
final class StartTimes {
  private static final int CALLS = 41;

  private StartTimes() {}

  static void run(List<String> others) throws IOException, InterruptedException {
    List<String> launchers = new ArrayList<>(Processes.seldom());
    launchers.addAll(others);
    String bridge = Path.of(launchers.get(0)).resolveSibling("examples/bridge.yaml").toString();
    System.out.printf(
        "| Median of %d calls | Seconds | This build's share |%n|---|--:|--:|%n", CALLS);
    for (List<String> arguments :
        List.of(
            List.of("--version"),
            List.of("run", bridge),
            List.of("run", bridge, "--format", "json"))) {
      double[][] seconds = new double[launchers.size()][CALLS];
      for (int call = 0; call < CALLS; call++) {
        for (int i = 0; i < seconds.length; i++) {
          List<String> command = new ArrayList<>(arguments);
          command.add(0, launchers.get(i));
          seconds[i][call] = Processes.seconds(command, 1);
        }
      }
      for (int i = 0; i < seconds.length; i++) {
        System.out.printf(
            "| `%s %s` | %.3f | %.2f |%n",
            launchers.get(i),
            String.join(" ", arguments),
            Median.of(seconds[i]),
            Median.of(seconds[0]) / Median.of(seconds[i]));
      }
    }
  }
}
