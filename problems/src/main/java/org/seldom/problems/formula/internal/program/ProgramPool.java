package org.seldom.problems.formula.internal.program;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.seldom.framework.CallLog;
import org.seldom.framework.Interrupter;
import org.seldom.input.Names;
import org.seldom.input.Node;

/**
 * Calls a program, with a copy for each thread that calls at once. A copy starts when it is first
 * needed.
 */
final class ProgramPool implements AutoCloseable {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][-+]?\\d+)?");
  private static final int SHOWN_CHARACTERS = 2000;

  /**
   * Without a timeout: the seconds that a call may take, those while it is idle, and its multiple
   * of the longest so far.
   */
  private static final double PATIENCE = 60;

  private static final double IDLE_PATIENCE = 15;
  private static final double SLOWER = 20;

  private final ProgramKeys keys;
  private final CallLog log;
  private final Interrupter interrupter;
  private final List<String> names;
  private final String model;
  private final Queue<Child> idle = new ConcurrentLinkedQueue<>();
  private final DoubleAccumulator longest = new DoubleAccumulator(Math::max, 0);

  ProgramPool(ProgramKeys keys, CallLog log, Interrupter interrupter) {
    this.keys = keys;
    this.log = log;
    this.interrupter = interrupter;
    names = keys.outputs().oneOrMore().stream().map(Node::text).toList();
    model = keys.words() + " " + names;
  }

  /** Any fault stops the study, since such a call is neither a safe run nor a failed one. */
  double[] call(double[] inputs) {
    return log.outputs(
        model,
        inputs,
        () ->
            ask(
                Arrays.stream(inputs)
                    .mapToObj(
                        value ->
                            value == Math.rint(value) && Math.abs(value) < 1e15
                                ? Long.toString((long) value)
                                : Double.toString(value))
                    .collect(Collectors.joining(" "))));
  }

  private double[] ask(String line) {
    Child child = Objects.requireNonNullElseGet(idle.poll(), this::start);
    long start = System.nanoTime();
    Optional<Double> timeout =
        Optional.ofNullable(keys.timeout()).map(limit -> (double) limit.toMillis() / 1e3);
    try {
      double[] outputs =
          parse(
              child.ask(
                  line,
                  timeout.orElse(Math.max(PATIENCE, SLOWER * longest.get())),
                  timeout.orElse(Math.max(IDLE_PATIENCE, SLOWER * longest.get())),
                  interrupter::isInterrupted));
      longest.accumulate((double) (System.nanoTime() - start) / 1e9);
      idle.add(child);
      return outputs;
    } catch (Child.Fault fault) {
      String errors = child.end();
      throw keys.command()
          .error(
              keys.shown()
                  + " "
                  + fault.getMessage()
                  + "\n  The inputs of that call: "
                  + (line.length() > SHOWN_CHARACTERS
                      ? line.substring(0, SHOWN_CHARACTERS) + "…"
                      : line)
                  + (errors.isEmpty()
                      ? "\n  Its error output was empty."
                      : "\n  The end of its error output:\n" + errors.indent(4).stripTrailing()));
    } catch (CancellationException e) {
      child.end();
      throw e;
    }
  }

  private Child start() {
    try {
      return new Child(keys.words(), keys.command().baseDirectory());
    } catch (IOException e) {
      throw keys.command()
          .error(
              keys.shown()
                  + " cannot be started: "
                  + Objects.requireNonNullElse(e.getCause(), e).getMessage());
    }
  }

  private double[] parse(String answer) throws Child.Fault {
    String[] words = answer.isBlank() ? new String[0] : answer.strip().split("\\s+", -1);
    double[] outputs = new double[words.length];
    for (int i = 0; i < words.length; i++) {
      outputs[i] =
          NUMBER.matcher(words[i]).matches()
              ? Double.parseDouble(words[i].replaceAll("[dD]", "e"))
              : Double.NaN;
      if (!Double.isFinite(outputs[i])) {
        throw new Child.Fault(
            "printed "
                + Names.quote(words[i])
                + ", which is no finite number. Seldom tries unlikely inputs; keep the variables in range with 'min' and 'max'");
      }
    }
    if (outputs.length != names.size()) {
      throw new Child.Fault(
          "printed %d number%s, and 'outputs' names %d: %s"
              .formatted(
                  outputs.length,
                  outputs.length == 1 ? "" : "s",
                  names.size(),
                  String.join(", ", names)));
    }
    return outputs;
  }

  @Override
  public void close() {
    for (Child child = idle.poll(); child != null; child = idle.poll()) {
      child.end();
    }
  }
}
