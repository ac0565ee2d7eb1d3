package org.seldom.problems.formula.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.seldom.problems.formula.internal.code.Program;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.bulk.ReadyNormals;
import org.seldom.samplers.internal.bulk.Ziggurat;

/** The memory of one run: its variables, and the outputs of a routine. Belongs to one thread. */
public final class Run {
  private record Stretch(Law law, int from, int to) {}

  private final Variables variables;
  private final Program program;
  private final double[] memory;
  private final double[] scratch;
  private final int[] listed;
  private final int count;
  private final int plainCount;
  private final int[] drawn;
  private final int firstOutput;

  /** The ascending slots whose tables the routine needs, and their laws. */
  private final int[] tabled;

  private final Law[] laws;

  /** The slots from {@link #plainCount} on, in stretches of one law. */
  private final Stretch[] shortcuts;

  /** Slots from here on were drawn without their normals. */
  private int normalCount;

  private int listedCount;

  Run(Variables variables, Program program, int[] tabled) {
    this.variables = variables;
    this.program = program;
    this.tabled = tabled;
    count = variables.count();
    drawn = variables.drawn();
    plainCount = variables.plainCount();
    memory = program.newMemory();
    listed = program.newList();
    firstOutput = program.firstOutput();
    scratch = new double[variables.correlatedCount()];
    laws =
        Arrays.stream(tabled)
            .mapToObj(slot -> variables.lawOfInput(count + slot))
            .toArray(Law[]::new);
    List<Stretch> stretches = new ArrayList<>();
    for (int from = count + plainCount, to = from; from < 2 * count; from = to) {
      Law law = variables.lawOfInput(from);
      while (to < 2 * count && variables.lawOfInput(to).equals(law)) {
        to++;
      }
      stretches.add(new Stretch(law, from, to));
    }
    shortcuts = stretches.toArray(new Stretch[0]);
  }

  /** Makes a run in the quickest way. Only a stream known to be pseudo-random allows shortcuts. */
  public void draw(RandomGenerator random) {
    if (!(random instanceof RandomStream) || drawn.length < count) {
      drawEachNormal(random);
      return;
    }
    Ziggurat.fill(random, memory, plainCount);
    for (Stretch stretch : shortcuts) {
      stretch.law.draw(random, memory, stretch.from, stretch.to);
    }
    finish(plainCount);
  }

  /** Makes a run from one {@code nextGaussian} for each variable, in a fixed order. */
  public void drawEachNormal(RandomGenerator random) {
    if (random instanceof ReadyNormals ready) {
      ready.fill(memory, drawn.length);
      for (int i = drawn.length - 1; i >= 0 && drawn[i] != i; i--) {
        memory[drawn[i]] = memory[i];
        memory[i] = 0;
      }
    } else {
      for (int slot : drawn) {
        memory[slot] = random.nextGaussian();
      }
    }
    finish(count);
  }

  /** Makes the run that {@link #drawEachNormal} would make from these numbers. */
  public void replay(double[] normals) {
    System.arraycopy(normals, 0, memory, 0, count);
    finish(count);
  }

  private void finish(int normals) {
    if (scratch.length > 0) {
      variables.factor().multiply(memory, memory, scratch);
    }
    normalCount = normals;
    evaluate();
  }

  private void evaluate() {
    for (int i = 0; i < tabled.length && tabled[i] < normalCount; i++) {
      memory[count + tabled[i]] = laws[i].at(memory[tabled[i]]);
    }
    listedCount = program.run(memory, listed);
  }

  /** Makes the run whose inputs have these values at these places. */
  void take(Map<Integer, Double> inputs) {
    inputs.forEach((place, value) -> memory[place] = value);
    normalCount = plainCount;
    evaluate();
  }

  /** Takes a program's outputs, for the runs from here on. */
  public void supply(double[] outputs) {
    System.arraycopy(outputs, 0, memory, 2 * count, outputs.length);
  }

  /** Takes the variables of a run of any routine, and computes this one's outputs. */
  public void repeat(Run other) {
    copyVariables(other);
    evaluate();
  }

  /** Takes the variables of a run of the same routine, to {@link #move} them. */
  public void copyVariables(Run other) {
    System.arraycopy(other.memory, 0, memory, 0, 2 * count);
    normalCount = other.normalCount;
  }

  /** The normal behind a variable, after correlation; stale for one drawn by a shortcut. */
  public double normal(int slot) {
    return memory[slot];
  }

  /** Changes a normal and its variable. The outputs are stale until {@link #update}. */
  public void move(int slot, double change) {
    memory[slot] += change;
    if (variables.isTabled(slot)) {
      memory[count + slot] = variables.lawOfInput(count + slot).at(memory[slot]);
    }
  }

  public void update() {
    listedCount = program.run(memory, listed);
  }

  /** For a routine of conditions, the number of them that hold or are NaN. */
  public int listedCount() {
    return listedCount;
  }

  public int listed(int place) {
    return listed[place];
  }

  /** An element of the outputs, which are counted one after another. */
  public double output(int element) {
    return memory[firstOutput + element];
  }
}
