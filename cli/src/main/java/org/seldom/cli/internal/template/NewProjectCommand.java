package org.seldom.cli.internal.template;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.seldom.cli.internal.terminal.ExitStatus;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.input.InputException;
import org.seldom.input.Place;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands that write a project to start from. */
public abstract class NewProjectCommand implements Callable<Integer> {
  /** {@code seldom new-problem}. */
  @Command(
      name = "new-problem",
      description = "Write a Maven project with a working problem module, its test and a study.",
      abbreviateSynopsis = true)
  public static final class ForProblem extends NewProjectCommand {
    public ForProblem(Terminal terminal) {
      super(terminal, ProjectTemplate.PROBLEM);
    }
  }

  /** {@code seldom new-estimator}. */
  @Command(
      name = "new-estimator",
      description =
          "Write a Maven project with a working estimator, its trial as a test, and a study.",
      abbreviateSynopsis = true)
  public static final class ForEstimator extends NewProjectCommand {
    public ForEstimator(Terminal terminal) {
      super(terminal, ProjectTemplate.ESTIMATOR);
    }
  }

  private final ProjectTemplate template;
  private final Terminal terminal;

  @Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "A new or empty directory. It names the jar and the class.")
  private Path directory = Path.of("");

  private NewProjectCommand(Terminal terminal, ProjectTemplate template) {
    this.template = template;
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    String artifact = template.artifactFor(directory);
    try {
      requireRoom();
      for (Map.Entry<String, String> file : template.files(artifact).entrySet()) {
        Path path = directory.resolve(file.getKey()).toAbsolutePath();
        Files.createDirectories(Objects.requireNonNull(path.getParent()));
        Files.writeString(path, file.getValue(), StandardOpenOption.CREATE_NEW);
      }
    } catch (IOException e) {
      throw InputException.at(
          Place.of(directory),
          "cannot write the project: " + ExitStatus.reason(e) + "; choose another directory");
    }
    terminal.print(
        """
        Wrote a project in %1$s. Start with src/main/java/example/%4$s.java.

          cd %2$s
          seldom %5$s --plugin .
          seldom run study.yaml --plugin .

        Those compile it as needed. 'mvn package' tests it and makes target/%3$s.jar,
        once Seldom's libraries are installed by this line in Seldom's checkout:

          mvn -q -Dquick -Dmaven.test.skip -pl cli -am install
        """
            .formatted(
                directory,
                forShell(directory.toString()),
                artifact,
                template.className(artifact),
                template == ProjectTemplate.PROBLEM
                    ? "verify study.yaml"
                    : "trial " + template.key(artifact)));
    return 0;
  }

  private void requireRoom() throws IOException {
    if (Files.isDirectory(directory)) {
      try (Stream<Path> entries = Files.list(directory)) {
        if (entries.findAny().isPresent()) {
          throw InputException.at(
              Place.of(directory), "the directory is not empty; name a new or empty one");
        }
      }
    } else if (Files.exists(directory, LinkOption.NOFOLLOW_LINKS)) {
      throw InputException.at(Place.of(directory), "this is a file; name a new or empty directory");
    }
  }

  private static String forShell(String name) {
    String path = name.isEmpty() || name.startsWith("-") ? "./" + name : name;
    return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
  }
}
