package org.seldom.benchmarks;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.results.StudyValues;
import org.seldom.framework.internal.text.Json;

/** OpenTURNS as a peer, run by the script beside this class. */
record OpenTurns(String python, String script) {
  /** A method's median cost, and how many of its 95% intervals held the answer. */
  record Trial(double cost, int held, int intervals) {
    String cells() {
      return Figures.of(cost) + " | " + held + " of " + intervals;
    }
  }

  /** Says so if it is not installed. */
  static Optional<OpenTurns> find() throws IOException, InterruptedException {
    for (String python : List.of("python3", "/usr/bin/python3")) {
      if (Processes.run(List.of(python, "-c", "import openturns"), 60).isPresent()) {
        return Optional.of(
            new OpenTurns(
                python,
                Processes.file(
                    ".py",
                    Resources.toString(
                        Resources.getResource(OpenTurns.class, "openturns_peer.py"),
                        StandardCharsets.UTF_8))));
      }
    }
    System.out.println("No python3 on the PATH has OpenTURNS, so only Seldom is measured.\n");
    return Optional.empty();
  }

  /** Empty if the study has no translation, or the method fails on it. */
  Optional<Trial> run(StudyResult answer, String method, int limit)
      throws IOException, InterruptedException {
    String study = Processes.file(".json", Json.line(new StudyValues(answer).definition()));
    return Processes.run(
            List.of(
                python, script, study, "" + answer.estimate("auto").value(), method, "" + limit),
            method.equals("time") ? 45 : 300)
        .map(ended -> ended.output().strip().split(" ", -1))
        .map(
            said ->
                new Trial(
                    Double.parseDouble(said[0]),
                    Integer.parseInt(said[1]),
                    Integer.parseInt(said[2])));
  }
}
