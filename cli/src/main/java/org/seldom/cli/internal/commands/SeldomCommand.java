package org.seldom.cli.internal.commands;

import com.google.inject.Module;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.seldom.cli.internal.catalog.ListCommand;
import org.seldom.cli.internal.catalog.SchemaCommand;
import org.seldom.cli.internal.sample.InclusionCommand;
import org.seldom.cli.internal.sample.SampleCommand;
import org.seldom.cli.internal.template.NewProjectCommand;
import org.seldom.cli.internal.terminal.ExitStatus;
import org.seldom.cli.internal.terminal.Logging;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.internal.text.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/**
 * The root of the commands: it parses the arguments, runs one, and turns failures into a status.
 */
@Command(
    name = "seldom",
    description = "Estimates the probability that none, some or exactly k of many events occur.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {"", "Start with 'seldom list', or see 'seldom help COMMAND'."})
public final class SeldomCommand {
  /** Picocli allows no less. */
  private static final int NARROWEST_HELP = 55;

  private final Terminal terminal;
  private final List<Module> overrides;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 1001,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      order = 1000,
      description = "Show logs and full stack traces.")
  boolean debug;

  public SeldomCommand(Terminal terminal, List<Module> overrides) {
    this.terminal = terminal;
    this.overrides = overrides;
  }

  /** Does what {@code --version} does, and gives the exit status. */
  public static int showVersion(Terminal terminal) {
    try {
      terminal.print("seldom " + Version.current() + "\n");
      return 0;
    } catch (UncheckedIOException e) {
      return ExitStatus.report(e, terminal, false);
    }
  }

  private Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", () -> new RunCommand(terminal, overrides));
    commands.put("list", () -> new ListCommand(terminal));
    commands.put("verify", () -> new VerifyCommand(terminal));
    commands.put("trial", () -> new TrialCommand(terminal));
    commands.put("new-problem", () -> new NewProjectCommand.ForProblem(terminal));
    commands.put("new-estimator", () -> new NewProjectCommand.ForEstimator(terminal));
    commands.put("sample", () -> SampleCommand.withSubcommands(terminal));
    commands.put("inclusion", () -> new InclusionCommand(terminal));
    commands.put("schema", () -> new SchemaCommand(terminal));
    commands.put("completion", () -> new CompletionCommand(terminal));
    return commands;
  }

  /** Runs the command that the arguments name. */
  public int execute(String... typed) {
    String[] args = withHelpLast(typed);
    StringWriter printed = new StringWriter();
    try {
      if (args.length == 2 && args[0].equals("run") && isFile(args[1])) {
        // The commonest call has nothing to parse, and the parser would be a fifth of its time.
        Logging.configure(terminal, false);
        return new RunCommand(terminal, overrides).of(Path.of(args[1])).call();
      }
      int status = parser(args, printed).setExecutionStrategy(this::dispatch).execute(args);
      if (printed.getBuffer().length() > 0) {
        terminal.print(printed.toString());
      }
      return status;
    } catch (RuntimeException | Error e) {
      return ExitStatus.report(e, terminal, debug);
    }
  }

  private static boolean isFile(String argument) {
    return !argument.startsWith("-") && new File(argument).isFile();
  }

  /** Reads {@code help run} as {@code run --help}. */
  private static String[] withHelpLast(String[] args) {
    return args.length > 0 && args[0].equals("help")
        ? Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new)
        : args;
  }

  private CommandLine parser(String[] args, StringWriter printed) {
    CommandLine parser = new CommandLine(this);
    Map<String, Supplier<Object>> commands = commands();
    // Reading a command's annotations takes time, so the others are left out when one is named.
    if (args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion")) {
      commands.keySet().retainAll(List.of(args[0]));
    }
    commands.forEach((name, command) -> parser.addSubcommand(name, command.get()));
    parser.getCommandSpec().versionProvider(() -> new String[] {"seldom " + Version.current()});
    return parser
        .setOut(new PrintWriter(printed))
        .setErr(terminal.err())
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setUsageHelpWidth(Math.max(NARROWEST_HELP, terminal.page().width()))
        .setParameterExceptionHandler((e, given) -> ExitStatus.reportUsage(e, terminal))
        .setExecutionExceptionHandler((e, line, parsed) -> ExitStatus.report(e, terminal, debug));
  }

  private int dispatch(ParseResult parsed) {
    if (!parsed.unmatched().isEmpty()) {
      throw new CommandLine.UnmatchedArgumentException(
          parsed.commandSpec().commandLine(), parsed.unmatched());
    }
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    CommandLine last = parsed.asCommandLineList().get(parsed.asCommandLineList().size() - 1);
    if (!last.getSubcommands().isEmpty()) {
      last.usage(terminal.err());
      return ExitStatus.BAD_INPUT;
    }

    Logging.configure(terminal, debug);
    return new CommandLine.RunLast().execute(parsed);
  }
}
