package org.seldom.problems.formula.internal.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * Terms compiled to bytecode. Immutable; each thread brings its own memory, one array that holds
 * the inputs, the outputs, the constants and the results that are kept between steps, in that
 * order.
 *
 * <p>A step computes one kept result, in one loop if it is a vector, along with every operation
 * that only it needs.
 */
public final class Program {
  /** Operations in a step, and in a kernel: the JIT leaves a method of 8,000 bytes alone. */
  private static final int STEP_SIZE = 24;

  private static final int KERNEL_SIZE = 160;

  private final int firstOutput;
  private final int listLength;
  private final double[] blank;
  private final CompiledSteps first;
  private final CompiledSteps[] rest;

  /**
   * Compiles the outputs, which are computed from so many inputs.
   *
   * @param conditions whether a run is to list the elements that hold or are NaN
   */
  public Program(int inputCount, List<Term> outputs, boolean conditions) {
    firstOutput = inputCount;
    int outputCount = outputs.stream().mapToInt(Term::length).sum();
    List<Term> terms = Term.inOrder(outputs);
    Layout layout = new Layout(terms, inputCount + outputCount, conditions ? inputCount : -1);
    listLength = conditions ? outputCount : 0;
    List<CompiledSteps> kernels = layout.compile(outputs, inputCount);
    first = kernels.get(0);
    rest = kernels.subList(1, kernels.size()).toArray(new CompiledSteps[0]);
    blank = new double[layout.size];
    layout.tables.forEach(
        (term, address) -> {
          double[] values = term.values();
          System.arraycopy(values, 0, blank, address, values.length);
        });
  }

  public double[] newMemory() {
    return blank.clone();
  }

  /** Where in the memory the elements of the outputs start, one output after another. */
  public int firstOutput() {
    return firstOutput;
  }

  public int[] newList() {
    return new int[listLength];
  }

  /** Computes the outputs, and gives the number of them that it has listed. */
  public int run(double[] memory, int[] listed) {
    int found = first.run(memory, listed, 0);
    for (CompiledSteps kernel : rest) {
      found = kernel.run(memory, listed, found);
    }
    return found;
  }

  /** Decides which results are kept, and where. */
  private static final class Layout {
    private final List<Term> terms;
    private final int firstWatched;
    private final int outputsEnd;
    private final Set<Term> kept = new HashSet<>();
    private final Map<Term, Integer> addresses = new HashMap<>();
    private final Map<Term, Integer> tables = new HashMap<>();
    private final List<CompiledSteps> kernels = new ArrayList<>();
    private StepWriter writer = new StepWriter(addresses, tables);
    private int written;
    private int size;

    Layout(List<Term> terms, int size, int firstWatched) {
      this.firstWatched = firstWatched;
      outputsEnd = size;
      this.terms = terms;
      this.size = size;
      Set<Term> used = new HashSet<>();
      for (Term term : terms) {
        for (Term argument : term.arguments()) {
          // A number that a loop needs is computed once before it.
          if (!used.add(argument) || term.op() == Op.SLICE || argument.length() < term.length()) {
            kept.add(argument);
          }
        }
      }
    }

    List<CompiledSteps> compile(List<Term> outputs, int firstOutput) {
      Map<Term, Integer> homes = new HashMap<>();
      int home = firstOutput;
      for (Term output : outputs) {
        homes.putIfAbsent(output, home);
        home += output.length();
      }
      Map<Term, Integer> pending = new HashMap<>();
      for (Term term : terms) {
        if (term.op() == Op.INTERPOLATE
            || term.op() == Op.DEAL
            || (term.isConstant() && !term.isUniform())) {
          tables.put(term, allocate(term.values().length));
        }
        int operations = 1;
        for (Term argument : term.arguments()) {
          operations += pending.getOrDefault(argument, 1);
        }
        if (term.op() == Op.INPUT) {
          addresses.put(term, term.offset());
        } else if (term.op() == Op.SLICE) {
          addresses.put(term, addresses.getOrDefault(term.argument(0), 0) + term.offset());
        } else if (term.isConstant()) {
          Optional.ofNullable(tables.get(term)).ifPresent(address -> addresses.put(term, address));
        } else if (homes.containsKey(term)
            || kept.contains(term)
            || term.op().accumulates()
            || term.op().rearranges()
            || operations > STEP_SIZE) {
          int address = homes.containsKey(term) ? homes.get(term) : allocate(term.length());
          write(term, address, operations);
          addresses.put(term, address);
        } else {
          pending.put(term, operations);
        }
      }
      home = firstOutput;
      for (Term output : outputs) {
        if (addresses.getOrDefault(output, -1) != home) {
          write(output, home, 1);
        }
        home += output.length();
      }
      kernels.add(writer.finish());
      return kernels;
    }

    private void write(Term term, int address, int operations) {
      if (written > KERNEL_SIZE) {
        kernels.add(writer.finish());
        writer = new StepWriter(addresses, tables);
        written = 0;
      }
      // A short loop costs more to enter than to run.
      int copies = (long) term.work() * (operations + 3) <= KERNEL_SIZE ? term.work() : 1;
      writer.store(
          term,
          address,
          firstWatched >= 0 && address < outputsEnd ? address - firstWatched : -1,
          copies > 1);
      written += copies * (operations + (term.work() > copies ? 8 : 3));
    }

    private int allocate(int length) {
      size += length;
      return size - length;
    }
  }
}
