package org.seldom.estimators.internal.course;

import java.util.BitSet;
import org.seldom.framework.process.ProcessState;

/** A state within a run, with what its question has to remember of the way there. */
public final class Particle {
  public ProcessState state;
  public double time;

  /** The events that have occurred. A set is replaced and never changed, so copies share it. */
  public BitSet occurred = new BitSet(0);

  /** W or T: of the events that have occurred, or for a long-run share of those that hold. */
  public long value;

  /** Whether the level was above that at which cycles end. */
  boolean isAway;

  public Particle(ProcessState state) {
    this.state = state;
  }

  public Particle copy() {
    Particle copy = new Particle(state.copy());
    copy.time = time;
    copy.occurred = occurred;
    copy.value = value;
    copy.isAway = isAway;
    return copy;
  }
}
