package org.seldom.problems.reliability.internal.system;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;

/**
 * What the model that a system comes from adds to its problem. The methods are those of {@link
 * Problem}.
 */
public record Backdrop(
    Map<String, String> labels,
    List<Problem> otherCases,
    Set<String> studyKeys,
    Function<Inquiry, List<Section>> sections) {
  /** For a system that is all there is to its model. */
  public static final Backdrop NONE =
      new Backdrop(Map.of(), List.of(), Set.of(CutSetCensus.KEY), inquiry -> List.of());
}
