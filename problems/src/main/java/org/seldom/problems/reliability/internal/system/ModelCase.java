package org.seldom.problems.reliability.internal.system;

import java.util.List;
import java.util.Map;
import org.seldom.framework.problem.Problem;

/**
 * What the model that a system comes from adds to its problem: labels and other cases, as {@link
 * Problem} has them.
 *
 * @param abilities what the model's own findings look for
 */
public record ModelCase(
    Map<String, String> labels, List<Problem> otherCases, List<Object> abilities) {
  /** For a system that is all there is to its model. */
  public static final ModelCase NONE = new ModelCase(Map.of(), List.of(), List.of());
}
