package org.seldom.problems.gaussian;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.samplers.internal.bulk.Ziggurat;

/** One thread's multivariate t vector: correlated normals over one common scale. */
final class StudentSimulation implements ForcingSimulation, InputSimulation, MarginSimulation {
  private final Correlation correlation;
  private final Bounds bounds;
  private final Student student;
  private final double[] normals;
  private final double[] values;
  private final double[] scratch;
  private double scale;

  StudentSimulation(Correlation correlation, Bounds bounds, Student student) {
    this.correlation = correlation;
    this.bounds = bounds;
    this.student = student;
    normals = new double[bounds.size()];
    values = new double[bounds.size()];
    scratch = new double[bounds.size()];
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    Ziggurat.fill(random, normals, correlation.normals());
    finish(random);
    report(events);
  }

  @Override
  public void simulate(long[] inputs, RandomGenerator random, Events events) {
    Signs.draw(inputs, random, normals, correlation.normals());
    finish(random);
    report(events);
  }

  @Override
  public void margins(RandomGenerator random, double[] margins) {
    Ziggurat.fill(random, normals, correlation.normals());
    finish(random);
    for (int i = 0; i < values.length; i++) {
      margins[i] = -bounds.slack(i, values[i] / scale);
    }
  }

  /** Redraws the variable given its event, then the scale given that, and keeps the residuals. */
  @Override
  public void force(int event, RandomGenerator random, Events events) {
    if (occurs(event)) {
      return;
    }
    double forced = bounds.drawOutside(event, random);
    double newScale = student.drawScaleGiven(forced, random);
    double change = forced * newScale - values[event];
    for (int i = 0; i < values.length; i++) {
      boolean now =
          i == event
              || bounds.slack(i, (values[i] + change * correlation.between(event, i)) / newScale)
                  < 0;
      if (now && !occurs(i)) {
        events.add(i);
      } else if (!now && occurs(i)) {
        events.remove(i);
      }
    }
  }

  /** The scale comes last, since it takes a varying number of draws. */
  private void finish(RandomGenerator random) {
    correlation.correlate(normals, values, scratch);
    scale = student.drawScale(random);
  }

  private void report(Events events) {
    for (int i = 0; i < values.length; i++) {
      if (occurs(i)) {
        events.add(i);
      }
    }
  }

  private boolean occurs(int variable) {
    return bounds.slack(variable, values[variable] / scale) < 0;
  }
}
