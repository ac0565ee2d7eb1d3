package org.seldom.framework.internal.interval;

import java.util.List;

/**
 * One answer that a job's tallies show.
 *
 * @param target the place in the study of the target that asks for it
 * @param name how results spell it
 * @param warnings the estimator's own
 */
public record Row(int target, String name, Evidence evidence, List<String> warnings) {
  /** Its name in a checkpoint, which survives a change of spacing in the study. */
  public String key() {
    return key(name);
  }

  /** The key of the row with this name. */
  public static String key(String name) {
    return name.replace(" ", "");
  }
}
