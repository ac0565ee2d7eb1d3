package org.seldom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.seldom.benchmarks.coverage.Coverage;

/** The command behind {@code benchmarks/run}. Tables are printed as Markdown. */
public final class Benchmarks {
  private static final String USAGE =
      """
      usage: benchmarks/run [COMMAND]
        ssj [NAME...]          Seldom beside SSJ on one thread (the default; about five minutes)
        estimators [STUDY...]  each estimator's variance, and auto against the best fixed choice
        coverage [OPTION...]   how often 95% intervals hold on generated questions; see its --help
        targets                ten targets against one, and a curve against its hardest point
        formula                formulas against the same models in Java
        samplers               a direct draw given the sum, against drawing n uniforms
        scaling                two threads against one, allocation and memory
        sizes                  each problem and reader at a usual size, and at ten times that
        jmh [OPTION...]        the kernels, under JMH
      """;

  private Benchmarks() {}

  /** Runs one benchmark. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    List<String> rest = Arrays.stream(args).skip(1).toList();
    switch (args.length == 0 ? "ssj" : args[0]) {
      case "ssj" -> PeerComparison.run(rest);
      case "estimators" -> EstimatorComparison.run(rest);
      case "coverage" -> System.exit(Coverage.run(rest));
      case "targets" -> SharedTargets.run();
      case "formula" -> FormulaComparison.run();
      case "samplers" -> DirectDraws.run();
      case "scaling" -> Scaling.run();
      case "sizes" -> Sizes.run();
      case "jmh" -> org.openjdk.jmh.Main.main(rest.toArray(String[]::new));
      default -> {
        System.err.print(USAGE);
        System.exit(args[0].equals("--help") ? 0 : 2);
      }
    }
  }

  /** Runs a main class in a new process, so that one study's compiled code cannot slow the next. */
  static void fork(Class<?> main, String argument) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        List.of(
            java,
            "-Xmx512m",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName(),
            argument);
    int status = new ProcessBuilder(command).inheritIO().start().waitFor();
    if (status != 0) {
      throw new IllegalStateException(argument + " ended with status " + status);
    }
  }
}
