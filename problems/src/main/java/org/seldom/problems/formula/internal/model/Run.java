package org.seldom.problems.formula.internal.model;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.problems.formula.internal.code.Program;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.bulk.ReadyNormals;
import org.seldom.samplers.internal.bulk.Ziggurat;

/** The memory of one run: its variables, and the outputs of a routine. Belongs to one thread. */
public final class Run {
  private final Variables variables;
  private final Program program;
  private final double[] memory;
  private final double[] scratch;
  private final int count;
  private final int plainCount;
  private final int firstOutput;

  /** The ascending slots whose tables the routine needs, and their laws. */
  private final int[] tabled;

  private final Law[] laws;

  /** The laws of the slots from {@link #plainCount} on. */
  private final Law[] shortcuts;

  /** Slots from here on were drawn without their normals. */
  private int normalCount;

  Run(Variables variables, Program program, int[] tabled) {
    this.variables = variables;
    this.program = program;
    this.tabled = tabled;
    count = variables.count();
    plainCount = variables.plainCount();
    memory = program.newMemory();
    firstOutput = program.firstOutput();
    scratch = new double[variables.correlatedCount()];
    laws = lawsOf(Arrays.stream(tabled));
    shortcuts = lawsOf(IntStream.range(plainCount, count));
  }

  private Law[] lawsOf(IntStream slots) {
    return slots.mapToObj(slot -> variables.lawOfInput(count + slot)).toArray(Law[]::new);
  }

  /** Makes a run in the quickest way. Only a stream known to be pseudo-random allows shortcuts. */
  public void draw(RandomGenerator random) {
    if (!(random instanceof RandomStream)) {
      drawEachNormal(random);
      return;
    }
    Ziggurat.fill(random, memory, plainCount);
    for (int i = 0; i < shortcuts.length; i++) {
      memory[count + plainCount + i] = shortcuts[i].draw(random);
    }
    finish(plainCount);
  }

  /** Makes a run from one {@code nextGaussian} for each variable, in a fixed order. */
  public void drawEachNormal(RandomGenerator random) {
    if (random instanceof ReadyNormals ready) {
      ready.fill(memory, count);
    } else {
      for (int slot = 0; slot < count; slot++) {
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
    program.run(memory);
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
    program.run(memory);
  }

  /** An element of the outputs, which are counted one after another. */
  public double output(int element) {
    return memory[firstOutput + element];
  }
}
