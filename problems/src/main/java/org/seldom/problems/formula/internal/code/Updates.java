package org.seldom.problems.formula.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * Single numbers that are kept up to date while a few of their inputs change. Each change has
 * bytecode that makes it, and then works out again just what depends on it. Immutable; each thread
 * brings its own memory, which starts with the inputs and then has the outputs.
 */
public final class Updates {
  /** Sets an input. All values of a change are worked out from the old inputs. */
  public record Assignment(int input, Term value) {}

  /** Puts a term of so many operations into memory. A result that is kept is a cell. */
  private record Step(Term term, int address, int size) {}

  /**
   * The operations of a cell and of a routine, and the routines of a class: the JIT leaves long
   * methods alone.
   */
  private static final int CELL_SIZE = 24;

  private static final int ROUTINE_SIZE = 200;
  private static final int ROUTINE_BITS = 8;

  private static final long MOST_DEPENDENCIES = 20_000_000;
  private static final int[] UNLISTED = {};

  private final int inputCount;
  private final int memorySize;
  private final CompiledSteps[] kernels;
  private final int[] everything;
  private final int[][] routines;
  private final int[][] affected;
  private final double cost;

  /** Compiles outputs and changes, all of whose terms are single numbers without slices or sums. */
  public Updates(int inputCount, List<Term> outputs, List<List<Assignment>> changes) {
    this.inputCount = inputCount;
    Compilation compilation = new Compilation(inputCount, outputs, changes);
    everything = compilation.write(compilation.steps(IntStream.range(0, compilation.cells.size())));
    routines = new int[changes.size()][];
    affected = new int[changes.size()][];
    double operations = 0;
    long dependencies = 0;
    for (int change = 0; change < changes.size(); change++) {
      BitSet stale = compilation.stale(changes.get(change));
      dependencies += stale.cardinality();
      if (dependencies > MOST_DEPENDENCIES) {
        throw new InputException(
            Limits.exceeded(
                "pairs of a transition and a formula that it changes", MOST_DEPENDENCIES));
      }
      routines[change] = compilation.write(changes.get(change), stale);
      affected[change] =
          stale.stream()
              .map(cell -> compilation.cells.get(cell).address - inputCount)
              .filter(output -> output < outputs.size())
              .sorted()
              .toArray();
      operations += stale.stream().map(cell -> compilation.cells.get(cell).size).sum();
    }
    cost = 0.6 * operations / Math.max(1, changes.size());
    kernels = compilation.finish();
    memorySize = compilation.size;
  }

  /** A memory with these first inputs, and all outputs worked out. */
  public double[] newMemory(double[] inputs) {
    double[] memory = Arrays.copyOf(inputs, memorySize);
    run(everything, memory);
    return memory;
  }

  /** Where the outputs start. */
  public int firstOutput() {
    return inputCount;
  }

  public void make(int change, double[] memory) {
    run(routines[change], memory);
  }

  /** The outputs that a change works out again, ascending. */
  public int[] affected(int change) {
    return affected[change];
  }

  /** The nominal nanoseconds of a change, on average. */
  public double cost() {
    return cost;
  }

  private void run(int[] numbers, double[] memory) {
    for (int routine : numbers) {
      kernels[routine >>> ROUTINE_BITS].run(memory, UNLISTED, routine & ((1 << ROUTINE_BITS) - 1));
    }
  }

  /** Decides which results are kept, and writes the routines. */
  private static final class Compilation {
    final List<Step> cells = new ArrayList<>();
    int size;
    private final Map<Term, Integer> addresses = new HashMap<>();
    private final Map<Term, Integer> sizes = new HashMap<>();
    private final Map<Term, BitSet> reads = new HashMap<>();
    private final BitSet[] readers;
    private final Map<Integer, int[]> alone = new HashMap<>();
    private final List<CompiledSteps> finished = new ArrayList<>();
    private StepWriter writer = new StepWriter(addresses, Map.of());
    private int written;
    private final int firstSpare;

    Compilation(int inputCount, List<Term> outputs, List<List<Assignment>> changes) {
      firstSpare = inputCount + outputs.size();
      size =
          firstSpare
              + changes.stream().mapToInt(List::size).filter(count -> count > 1).max().orElse(0);
      readers = Stream.generate(BitSet::new).limit(inputCount).toArray(BitSet[]::new);
      List<Term> terms =
          Term.inOrder(
              Stream.concat(
                      outputs.stream(),
                      changes.stream().flatMap(List::stream).map(Assignment::value))
                  .toList());
      Map<Term, Integer> uses = new HashMap<>();
      terms.forEach(
          term -> term.arguments().forEach(argument -> uses.merge(argument, 1, Integer::sum)));
      for (Term term : terms) {
        BitSet own = new BitSet();
        term.arguments().forEach(argument -> own.or(readsOf(argument)));
        if (term.op() == Op.INPUT) {
          own.set(term.offset());
        }
        reads.put(term, own);
        int operations = 1 + term.arguments().stream().mapToInt(this::sizeOf).sum();
        sizes.put(term, operations);
        if (operations > CELL_SIZE
            || (operations > CELL_SIZE / 3 && uses.getOrDefault(term, 0) > 1)) {
          // A step cannot compute a term that already has an address, so it gets a twin.
          keep(term.with(term.arguments()), size, operations, own);
          addresses.put(term, size++);
        }
      }
      for (int output = 0; output < outputs.size(); output++) {
        keep(
            outputs.get(output),
            inputCount + output,
            sizeOf(outputs.get(output)),
            readsOf(outputs.get(output)));
      }
    }

    private int sizeOf(Term term) {
      return addresses.containsKey(term) ? 1 : sizes.getOrDefault(term, 1);
    }

    private BitSet readsOf(Term term) {
      return Objects.requireNonNull(reads.get(term));
    }

    private void keep(Term term, int address, int operations, BitSet inputs) {
      inputs.stream().forEach(input -> readers[input].set(cells.size()));
      cells.add(new Step(term, address, operations));
    }

    BitSet stale(List<Assignment> change) {
      BitSet stale = new BitSet();
      change.forEach(assignment -> stale.or(readers[assignment.input]));
      return stale;
    }

    List<Step> steps(IntStream numbers) {
      return numbers.mapToObj(cells::get).toList();
    }

    int[] write(List<Assignment> change, BitSet stale) {
      List<Step> steps = new ArrayList<>();
      List<Step> later = new ArrayList<>();
      BitSet readLater = new BitSet();
      for (int i = change.size() - 1; i >= 0; i--) {
        Assignment own = change.get(i);
        boolean waits = readLater.get(own.input);
        steps.add(new Step(own.value, waits ? firstSpare + i : own.input, sizeOf(own.value)));
        if (waits) {
          later.add(new Step(Term.input(firstSpare + i, 1), own.input, 1));
        }
        readLater.or(readsOf(own.value));
      }
      Collections.reverse(steps);
      steps.addAll(later);
      List<Step> refresh = steps(stale.stream());
      if (refresh.stream().mapToInt(Step::size).sum() <= ROUTINE_SIZE) {
        steps.addAll(refresh);
        return write(steps);
      }
      // Changes that reach many cells share their code, which would otherwise grow as the square.
      return IntStream.concat(
              Arrays.stream(write(steps)),
              stale.stream()
                  .flatMap(
                      cell ->
                          Arrays.stream(
                              alone.computeIfAbsent(cell, own -> write(List.of(cells.get(own)))))))
          .toArray();
    }

    int[] write(List<Step> steps) {
      IntStream.Builder numbers = IntStream.builder();
      int operations = ROUTINE_SIZE;
      for (Step step : steps) {
        if (operations >= ROUTINE_SIZE) {
          numbers.add(open());
          operations = 0;
        }
        writer.store(step.term, step.address, -1, false);
        operations += step.size + 2;
      }
      return numbers.build().toArray();
    }

    private int open() {
      if (written % (1 << ROUTINE_BITS) != 0) {
        writer.nextRoutine();
      } else if (written > 0) {
        finished.add(writer.finish());
        writer = new StepWriter(addresses, Map.of());
      }
      return written++;
    }

    CompiledSteps[] finish() {
      finished.add(writer.finish());
      return finished.toArray(CompiledSteps[]::new);
    }
  }
}
