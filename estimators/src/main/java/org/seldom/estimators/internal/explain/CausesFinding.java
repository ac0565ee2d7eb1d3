package org.seldom.estimators.internal.explain;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.seldom.estimators.internal.windows.Hits;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.input.Doc;
import org.seldom.input.Node;
import org.seldom.input.Parameters;

@Doc("For a repairable system, lists so many of the cut sets that bring its failures.")
public final class CausesFinding extends ProcessFinding {
  @Override
  public Parameters.Kind valueKind() {
    return Parameters.Kind.INTEGER;
  }

  @Override
  public boolean isAskedBy(Node value) {
    return true;
  }

  @Override
  public Optional<String> whyNot(Problem problem) {
    return problem
            .ability(StochasticProcess.class)
            .filter(StochasticProcess::namesCauses)
            .isPresent()
        ? Optional.empty()
        : Optional.of("has no cut sets to list");
  }

  @Override
  Section section(String target, Hits hits, Inquiry inquiry) {
    List<List<String>> causes = hits.all().stream().map(hit -> hit.end().causes()).toList();
    return Section.of("cut_sets", "The cut sets that bring about " + target)
        .with("target", "", target)
        .with(
            shares(
                "likeliest",
                "components",
                hits,
                causes,
                causes.stream().filter(set -> !set.isEmpty()).distinct().toList(),
                List::equals,
                inquiry.study().require("list-cut-sets").asInt()))
        .remark(
            "The shares are those of the failures in "
                + hits.all().size()
                + " weighted runs, which show no set that is much rarer than one in their number.");
  }

  /** The items with the greatest shares of the hits, given each hit's causes. */
  static <T> Listing<Map.Entry<T, Section.WithError>> shares(
      String key,
      String itemKey,
      Hits hits,
      List<List<String>> causes,
      List<T> items,
      BiPredicate<List<String>, T> counts,
      int most) {
    IdentityHashMap<Hits.Hit, List<String>> byHit = new IdentityHashMap<>();
    IntStream.range(0, causes.size()).forEach(i -> byHit.put(hits.all().get(i), causes.get(i)));
    List<Map.Entry<T, Section.WithError>> rows =
        items.stream()
            .map(
                item ->
                    Map.entry(
                        item,
                        hits.mean(
                            hit -> counts.test(byHit.getOrDefault(hit, List.of()), item) ? 1 : 0)))
            .sorted(Comparator.comparingDouble(row -> -row.getValue().value()))
            .limit(Math.max(0, most))
            .toList();
    return Listing.of(key, "", rows)
        .column(itemKey, itemKey, Map.Entry::getKey)
        .column("share", "share", Map.Entry::getValue)
        .bars("share of the failures", "share");
  }
}
