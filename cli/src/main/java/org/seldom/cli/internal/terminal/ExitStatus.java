package org.seldom.cli.internal.terminal;

import com.google.inject.ProvisionException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.RunFailedException;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one message and an exit status. */
public final class ExitStatus {
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int INTERRUPTED = 130;

  private static final int FRAMES_SHOWN = 4;

  private ExitStatus() {}

  public static int report(Throwable thrown, Terminal terminal, boolean debug) {
    Throwable failure = unwrapped(thrown);
    if (failure instanceof UncheckedIOException io && isClosedPipe(io.getCause())) {
      return 0;
    }
    terminal.tell("seldom: " + message(failure));
    if (debug) {
      thrown.printStackTrace(terminal.err());
    }
    return failure instanceof InputException ? BAD_INPUT : FAILED;
  }

  private static Throwable unwrapped(Throwable thrown) {
    return thrown instanceof ProvisionException && thrown.getCause() != null
        ? thrown.getCause()
        : thrown;
  }

  /** What went wrong, for a user. */
  public static String message(Throwable thrown) {
    Throwable failure = unwrapped(thrown);
    if (failure instanceof InputException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return "out of memory with a heap of "
          + megabytes
          + " MB; allow more, as in JAVA_OPTS=-Xmx"
          + (megabytes / 256 + 1)
          + "g, or use fewer --threads or a smaller problem";
    }
    if (failure instanceof RunFailedException && failure.getCause() != null) {
      return failure.getMessage() + topFrames(failure.getCause());
    }
    if (failure instanceof UncheckedIOException io && io.getCause() != null) {
      return io.getMessage() + ": " + reason(io.getCause());
    }
    if (failure instanceof LinkageError) {
      return "a class cannot be loaded ("
          + failure
          + "); a plug-in must be built for this Seldom and Java, and its libraries need --plugin too";
    }
    StackTraceElement[] frames = failure.getStackTrace();
    return "unexpected "
        + failure
        + (frames.length == 0 ? "" : ", in " + frames[0])
        + "; --debug shows the stack trace";
  }

  private static String topFrames(Throwable cause) {
    StringBuilder frames = new StringBuilder();
    Arrays.stream(cause.getStackTrace())
        .limit(FRAMES_SHOWN)
        .forEach(frame -> frames.append("\n  in ").append(frame));
    return frames + "\n--debug shows the whole stack trace.";
  }

  /** Why a file could not be used, without the name that Java puts in the message. */
  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    return Objects.toString(
        e instanceof FileSystemException file ? file.getReason() : e.getMessage(), e.toString());
  }

  /** Only the message tells, and it is in the user's language, so a pipe is broken to compare. */
  public static boolean isClosedPipe(@Nullable IOException failure) {
    String message = failure == null ? "" : String.valueOf(failure.getMessage());
    if (message.contains("Broken pipe") || message.contains("pipe is being closed")) {
      return true;
    }
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException broken) {
      return message.equals(broken.getMessage());
    }
  }

  public static int reportUsage(ParameterException failure, Terminal terminal) {
    CommandSpec command = failure.getCommandLine().getCommandSpec();
    String message =
        failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()
            ? unknown(unmatched.getUnmatched().get(0), command)
            : uncapitalised(String.valueOf(failure.getMessage()).replaceFirst("^Error: ", ""));
    terminal.tell("seldom: " + message + "\nSee '" + command.qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static String unknown(String argument, CommandSpec command) {
    if (argument.startsWith("-")) {
      String option = argument.replaceFirst("=.*", "");
      return "unknown option " + Names.quote(option) + hint(option, command.optionsMap().keySet());
    }
    if (command.subcommands().isEmpty()) {
      return "unexpected argument " + Names.quote(argument) + "; put a value with spaces in quotes";
    }
    if (argument.matches("(?i).*\\.(ya?ml|json)")) {
      return "a command is missing; did you mean 'seldom run " + argument + "'?";
    }
    return Names.unknown("command", argument, command.subcommands().keySet());
  }

  private static String hint(String name, Collection<String> choices) {
    return Names.nearest(name, choices).map(near -> "; did you mean '" + near + "'?").orElse("");
  }

  private static String uncapitalised(String text) {
    return text.isEmpty() ? text : Character.toLowerCase(text.charAt(0)) + text.substring(1);
  }
}
