package org.seldom.problems.reliability.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.diagram.MinimalSets;
import org.seldom.samplers.Budget;

/**
 * What the study key {@code list-cut-sets} shows of a system's minimal cut sets.
 *
 * @param bySize how many sets have each size, from 0
 * @param likeliest the likeliest sets, in order
 */
public record CutSetCensus(
    List<String> names, Chances chances, double[] bySize, List<int[]> likeliest) {
  public static final String KEY = "list-cut-sets";

  /** Takes a census with so many of the likeliest sets, unless the system is too large. */
  @FunctionalInterface
  public interface Source {
    Optional<CutSetCensus> census(int likeliest, Budget budget);
  }

  public static CutSetCensus of(
      MinimalSets sets, List<String> names, Chances chances, int likeliest) {
    return new CutSetCensus(
        names, chances, sets.countsBySize(), sets.likeliest(chances, likeliest));
  }

  public static double probability(int[] set, Chances chances) {
    return Arrays.stream(set).mapToDouble(chances::fails).reduce(1, (left, right) -> left * right);
  }

  Section section() {
    List<Integer> orders =
        IntStream.range(0, bySize.length).filter(size -> bySize[size] > 0).boxed().toList();
    int largest = orders.isEmpty() ? 0 : orders.get(orders.size() - 1);
    Section section =
        Section.of("cut_sets", "Minimal cut sets")
            .with("count", "count", whole(Arrays.stream(bySize).sum()))
            .with(
                "by_order",
                "",
                IntStream.rangeClosed(1, largest).mapToObj(size -> whole(bySize[size])).toList())
            .with(
                Listing.of("", "By order, the number of components in a set", orders)
                    .column("", "order", size -> size)
                    .column("", "sets", size -> whole(bySize[size])))
            .with(
                Listing.of("likeliest", "The likeliest", likeliest)
                    .column(
                        "components",
                        "components",
                        set -> Arrays.stream(set).mapToObj(names::get).toList())
                    .column("probability", "probability", set -> probability(set, chances))
                    .showing(likeliest.size()));
    return bySize[0] > 0
        ? section.remark("The one set is empty: it takes no failure at all.")
        : section;
  }

  private static Number whole(double count) {
    return count < 0x1p53 ? (Number) (long) count : (Number) count;
  }
}
