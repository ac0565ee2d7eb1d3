package org.seldom.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs and times whole programs. */
final class Processes {
  /** A program that ended well. */
  record Ended(String output, double seconds) {}

  private Processes() {}

  /** The command as users have it, which {@code benchmarks/run} has built. */
  static List<String> seldom(String... arguments) {
    return Stream.concat(
            Stream.of(System.getProperty("seldom.command", "./seldom")), Stream.of(arguments))
        .toList();
  }

  static List<String> java(Class<?> main, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Dseldom.command=" + seldom().get(0),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    command.addAll(List.of(arguments));
    return command;
  }

  /** Runs a main class in a new process, so that one study's compiled code cannot slow the next. */
  static void fork(Class<?> main, String argument) throws IOException, InterruptedException {
    int status = new ProcessBuilder(java(main, argument)).inheritIO().start().waitFor();
    if (status != 0) {
      throw new IllegalStateException(argument + " ended with status " + status);
    }
  }

  /** Empty if the program is not installed, fails, or takes too long. */
  static Optional<Ended> run(List<String> command, double mostSeconds)
      throws IOException, InterruptedException {
    Path output = Files.createTempFile("seldom", ".out");
    try {
      long start = System.nanoTime();
      Process process;
      try {
        process =
            new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
      } catch (IOException notInstalled) {
        return Optional.empty();
      }
      if (!process.waitFor((long) (1e3 * mostSeconds), TimeUnit.MILLISECONDS)) {
        process.destroyForcibly().waitFor();
        return Optional.empty();
      }
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      return process.exitValue() == 0
          ? Optional.of(new Ended(Files.readString(output), seconds))
          : Optional.empty();
    } finally {
      Files.delete(output);
    }
  }

  /** The median time of a program that must end well. */
  static double seconds(List<String> command, int rounds) throws IOException, InterruptedException {
    double[] seconds = new double[rounds];
    for (int round = 0; round < rounds; round++) {
      seconds[round] =
          run(command, 600)
              .orElseThrow(() -> new IllegalStateException(command + " failed"))
              .seconds();
    }
    return Median.of(seconds);
  }

  /** A file that lasts until this process ends. */
  static String file(String suffix, String text) {
    try {
      Path file = Files.writeString(Files.createTempFile("seldom", suffix), text);
      file.toFile().deleteOnExit();
      return file.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The files with an ending in the folder that the arguments name, by name. */
  static List<Path> models(List<String> arguments, String ending) throws IOException {
    if (arguments.size() != 1 || !Files.isDirectory(Path.of(arguments.get(0)))) {
      throw new IllegalArgumentException("give one folder of " + ending + " files");
    }
    try (Stream<Path> files = Files.list(Path.of(arguments.get(0)))) {
      List<Path> models =
          files
              .filter(file -> file.toString().endsWith(ending))
              .map(Path::toAbsolutePath)
              .sorted()
              .toList();
      if (models.isEmpty()) {
        throw new IllegalArgumentException(arguments.get(0) + " has no " + ending + " file");
      }
      return models;
    }
  }
}
