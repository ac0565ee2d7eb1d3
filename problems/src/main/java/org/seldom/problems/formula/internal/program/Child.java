package org.seldom.problems.formula.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.seldom.input.Names;

/** One running copy of a program, which answers a line with a line. For one thread at a time. */
final class Child {
  /** What went wrong, as a clause about the program. */
  static final class Fault extends Exception {
    Fault(String clause) {
      super(clause);
    }
  }

  private static final int LONGEST_LINE = 1 << 20;
  private static final int KEPT_ERRORS = 1500;
  private static final long POLL_MILLIS = 50;

  /** A terminal's Ctrl-C reaches the program a moment before Seldom notes it. */
  private static final long GRACE_MILLIS = 300;

  private final Process process;
  private final BufferedReader answers;
  private final Writer questions;
  private final StringBuilder errors = new StringBuilder();
  private final Thread listener;
  private final Thread reaper;

  /** Pipes block, and a call must be able to end without them. */
  private final ExecutorService talker =
      Executors.newSingleThreadExecutor(task -> daemon(task, "seldom-program"));

  Child(List<String> command, Path folder) throws IOException {
    process = new ProcessBuilder(command).directory(folder.toAbsolutePath().toFile()).start();
    reaper = new Thread(this::kill, "seldom-reaper");
    try {
      Runtime.getRuntime().addShutdownHook(reaper);
    } catch (IllegalStateException exiting) {
      kill();
    }
    answers = process.inputReader(UTF_8);
    questions = process.outputWriter(UTF_8);
    listener = daemon(this::listen, "seldom-program-errors");
    listener.start();
  }

  private static Thread daemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * The answer to a line.
   *
   * @param seconds how long it may take
   * @param idleSeconds how long it may take while the program uses no processor
   * @throws CancellationException once the study is interrupted
   */
  String ask(String line, double seconds, double idleSeconds, BooleanSupplier isInterrupted)
      throws Fault {
    Future<String> answer = talker.submit(() -> exchange(line));
    long start = System.nanoTime();
    long active = start;
    Duration used = Duration.ZERO;
    try {
      for (int polls = 1; !isInterrupted.getAsBoolean(); polls++) {
        try {
          return answer.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
          Duration now = polls % 10 == 0 ? processorTime() : used;
          active = now.equals(used) ? active : System.nanoTime();
          used = now;
          double waited = (double) (System.nanoTime() - start) / 1e9;
          if (waited > seconds || (double) (System.nanoTime() - active) / 1e9 > idleSeconds) {
            throw new Fault(
                String.format(
                    Locale.ROOT,
                    "gave no answer within %.1f s. It must flush its output after each line; if it is merely slow, set 'timeout'",
                    waited));
          }
        } catch (ExecutionException e) {
          if (e.getCause() instanceof Fault fault) {
            throw fault;
          }
          Thread.sleep(GRACE_MILLIS);
          if (!isInterrupted.getAsBoolean()) {
            throw new Fault(
                process.isAlive()
                    ? "closed its input or output without an answer"
                    : "ended with status " + process.exitValue() + " before it answered");
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new CancellationException("the call was interrupted");
  }

  private String exchange(String line) throws IOException, Fault {
    // A surplus line would be taken for the next call's answer, and every later answer for
    // another's.
    if (answers.ready()) {
      throw new Fault(
          "printed a line that no call asked for, "
              + Names.quote(readLine())
              + "; send remarks to the error output");
    }
    questions.write(line + "\n");
    questions.flush();
    return readLine();
  }

  private String readLine() throws IOException, Fault {
    StringBuilder line = new StringBuilder();
    for (int next = answers.read(); next != '\n'; next = answers.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      if (line.append((char) next).length() > LONGEST_LINE) {
        throw new Fault("printed a line of over a million characters");
      }
    }
    return line.toString();
  }

  private Duration processorTime() {
    return Stream.concat(Stream.of(process.toHandle()), process.descendants())
        .map(each -> each.info().totalCpuDuration().orElse(Duration.ofNanos(System.nanoTime())))
        .reduce(Duration.ZERO, Duration::plus);
  }

  private void listen() {
    char[] buffer = new char[KEPT_ERRORS];
    try (Reader reader = process.errorReader(UTF_8)) {
      for (int read = reader.read(buffer); read >= 0; read = reader.read(buffer)) {
        synchronized (errors) {
          errors.append(buffer, 0, read).delete(0, Math.max(0, errors.length() - KEPT_ERRORS));
        }
      }
    } catch (IOException closed) {
      // The program was ended, and what it said before is kept.
    }
  }

  /** Ends the program, after a moment to end by itself, and gives the end of its error output. */
  String end() {
    List<ProcessHandle> descendants = process.descendants().toList();
    talker.execute(
        () -> {
          try {
            questions.close();
          } catch (IOException gone) {
            // It has ended already.
          }
        });
    talker.shutdown();
    try {
      process.waitFor(GRACE_MILLIS, TimeUnit.MILLISECONDS);
      kill();
      descendants.forEach(ProcessHandle::destroyForcibly);
      listener.join(GRACE_MILLIS);
      Runtime.getRuntime().removeShutdownHook(reaper);
    } catch (InterruptedException e) {
      kill();
      Thread.currentThread().interrupt();
    } catch (IllegalStateException exiting) {
      // The hook is doing the same.
    }
    synchronized (errors) {
      return errors.toString().strip();
    }
  }

  private void kill() {
    List<ProcessHandle> descendants = process.descendants().toList();
    // Through its handle, since the process would close the pipe that its last words are in.
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
