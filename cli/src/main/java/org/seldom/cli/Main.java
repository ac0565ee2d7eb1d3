package org.seldom.cli;

import com.google.inject.Module;
import java.util.Arrays;
import java.util.List;
import org.seldom.cli.internal.commands.SeldomCommand;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.cli.internal.terminal.WarningsOnly;

/** The {@code seldom} command. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.exit(start(Terminal.system(), args));
  }

  /** Runs a command in a process of its own, where the time to start counts. */
  static int start(Terminal terminal, String... args) {
    if (args.length == 1 && args[0].equals("--version")) {
      // Loading the parser would take most of the time.
      return SeldomCommand.showVersion(terminal);
    }
    boolean logs =
        Arrays.asList(args).contains("--debug")
            || System.getProperty("logback.configurationFile") != null;
    preferQuickStart(logs);

    return new SeldomCommand(terminal, List.of()).execute(args);
  }

  /**
   * Runs a command on the standard streams.
   *
   * @param overrides bindings that replace the command's own, such as another {@code
   *     BlockExecutor}. They can inject {@code @Named("plugins") List<Path>}, the plug-in jars
   * @return the exit status
   */
  public static int run(String[] args, Module... overrides) {
    return new SeldomCommand(Terminal.system(), List.of(overrides)).execute(args);
  }

  /** Turns off what the libraries would spend start-up time on, and Seldom does not use. */
  private static void preferQuickStart(boolean logs) {
    if (!logs) {
      System.getProperties().putIfAbsent("slf4j.provider", WarningsOnly.class.getName());
      System.getProperties().putIfAbsent("slf4j.internal.verbosity", "WARN");
    }
    System.getProperties().putIfAbsent("sun.reflect.inflationThreshold", "1000");
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
    System.getProperties().putIfAbsent("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.getProperties().putIfAbsent("picocli.disable.closures", "true");
  }
}
