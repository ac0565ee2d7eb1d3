package org.seldom.problems.formula.internal.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.seldom.problems.formula.internal.model.Variables;

/**
 * A constant plus multiples of the normals behind the variables.
 *
 * @param slots ascending
 */
public record Form(double constant, int[] slots, double[] factors) {
  public static Form of(double constant) {
    return new Form(constant, new int[0], new double[0]);
  }

  public static Form normal(int slot) {
    return new Form(0, new int[] {slot}, new double[] {1});
  }

  public Form times(double factor) {
    if (factor == 0) {
      return of(constant * factor);
    }
    double[] scaled = factors.clone();
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] *= factor;
    }
    return new Form(constant * factor, slots, scaled);
  }

  public Form plus(Form other) {
    int[] allSlots = new int[slots.length + other.slots.length];
    double[] sums = new double[allSlots.length];
    int size = 0;
    for (int i = 0, j = 0; i < slots.length || j < other.slots.length; ) {
      int mine = i < slots.length ? slots[i] : Integer.MAX_VALUE;
      int theirs = j < other.slots.length ? other.slots[j] : Integer.MAX_VALUE;
      allSlots[size] = Math.min(mine, theirs);
      sums[size] = (mine <= theirs ? factors[i++] : 0) + (theirs <= mine ? other.factors[j++] : 0);
      size += sums[size] == 0 ? 0 : 1;
    }
    return new Form(
        constant + other.constant, Arrays.copyOf(allSlots, size), Arrays.copyOf(sums, size));
  }

  /** The sum of a range of forms, by halves so that long ones are seldom copied. */
  static Form sum(Form[] forms, int from, int to) {
    int middle = (from + to) >>> 1;
    return to - from == 1 ? forms[from] : sum(forms, from, middle).plus(sum(forms, middle, to));
  }

  /** The sum of the products of the two forms' factors. */
  public double dot(Form other) {
    double sum = 0;
    for (int i = 0; i < slots.length; i++) {
      int j = Arrays.binarySearch(other.slots, slots[i]);
      sum += j < 0 ? 0 : factors[i] * other.factors[j];
    }
    return sum;
  }

  /** The form whose factors are this one's covariances with each normal. */
  Form covariances(Variables variables) {
    int joined = variables.correlatedCount();
    if (slots.length == 0 || slots[0] >= joined) {
      return this;
    }
    double[] dense = new double[joined];
    int i = 0;
    for (; i < slots.length && slots[i] < joined; i++) {
      for (int slot = 0; slot < joined; slot++) {
        dense[slot] += factors[i] * variables.correlation(slots[i], slot);
      }
    }
    return new Form(0, IntStream.range(0, joined).toArray(), dense)
        .plus(
            new Form(
                0,
                Arrays.copyOfRange(slots, i, slots.length),
                Arrays.copyOfRange(factors, i, slots.length)));
  }

  /** The same in the normals as they are drawn, before they are correlated. */
  public Form ofIndependentNormals(Variables variables) {
    int joined = variables.correlatedCount();
    double[] dense = new double[slots.length > 0 && slots[0] < joined ? joined : 0];
    int i = 0;
    for (; i < slots.length && slots[i] < joined; i++) {
      dense[slots[i]] = factors[i];
    }
    return i == 0
        ? this
        : new Form(
                0, IntStream.range(0, joined).toArray(), variables.factor().transposedTimes(dense))
            .plus(
                new Form(
                    constant,
                    Arrays.copyOfRange(slots, i, slots.length),
                    Arrays.copyOfRange(factors, i, slots.length)));
  }

  boolean isFinite() {
    return Double.isFinite(constant) && Double.isFinite(dot(this));
  }
}
