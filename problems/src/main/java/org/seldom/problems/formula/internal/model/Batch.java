package org.seldom.problems.formula.internal.model;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.seldom.problems.formula.internal.code.LaneProgram;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.samplers.lanes.RandomLanes;

/**
 * The memory of {@link RandomLanes#COUNT} plain runs, with an array for each variable. Belongs to
 * one thread.
 */
public final class Batch {
  private final Variables variables;
  private final LaneProgram program;
  private final double[][] arrays;
  private final SortedMap<Integer, double[]> inputs;

  /**
   * The normals that are needed. The correlated ones come first, and are sums of those behind them.
   */
  private final double[][] normals;

  private final double[][] behind;
  private final double[][] columns;
  private final List<Consumer<RandomLanes>> tabled = new ArrayList<>();
  private final double[] balances = new double[RandomLanes.COUNT];

  public Batch(Variables variables, LaneProgram program) {
    this.variables = variables;
    this.program = program;
    arrays = program.newArrays();
    inputs = program.inputs(arrays);
    int correlated = variables.correlatedCount();
    columns = new double[correlated][correlated];
    behind = new double[correlated][RandomLanes.COUNT];
    for (int slot = 0; slot < correlated; slot++) {
      inputs.computeIfAbsent(slot, key -> new double[RandomLanes.COUNT]);
      columns[slot][slot] = 1;
      variables.factor().multiply(columns[slot], columns[slot], new double[correlated]);
    }
    new TreeMap<>(inputs.tailMap(variables.count())).forEach(this::addTabled);
    normals = inputs.headMap(variables.count()).values().toArray(double[][]::new);
  }

  private void addTabled(int place, double[] values) {
    Law law = variables.lawOfInput(place);
    int slot = place - variables.count();
    if (slot >= variables.plainCount()) {
      tabled.add(lanes -> law.fill(lanes, values));
    } else {
      double[] own = inputs.computeIfAbsent(slot, key -> new double[RandomLanes.COUNT]);
      tabled.add(
          lanes -> {
            for (int lane = 0; lane < values.length; lane++) {
              values[lane] = law.at(own[lane]);
            }
          });
    }
  }

  /** Makes the runs, and gives their balances as {@link LaneProgram#run} does. */
  public double[] draw(RandomLanes lanes) {
    for (int i = 0; i < normals.length; i++) {
      lanes.normals(i < behind.length ? behind[i] : normals[i]);
    }
    for (int row = 0; row < behind.length; row++) {
      Arrays.fill(normals[row], 0);
      for (int column = 0; column < behind.length; column++) {
        addMultiple(columns[column][row], behind[column], normals[row]);
      }
    }
    for (Consumer<RandomLanes> variable : tabled) {
      variable.accept(lanes);
    }
    program.run(arrays, balances);
    return balances;
  }

  private static void addMultiple(double multiple, double[] from, double[] to) {
    if (multiple == 0) {
      return;
    }
    for (int lane = 0; lane < to.length; lane++) {
      to[lane] += multiple * from[lane];
    }
  }

  /** Works out one of the last runs again, by itself. */
  public void repeat(int lane, Run run) {
    run.take(Maps.transformValues(inputs, values -> values[lane]));
  }
}
