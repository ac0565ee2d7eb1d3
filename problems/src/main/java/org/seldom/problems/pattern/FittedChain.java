package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import org.seldom.input.InputException;
import org.seldom.input.Warnings;

/**
 * Turns transition counts into a stationary chain.
 *
 * <p>The ends of a record can show a context that nothing follows, or one that only follows itself,
 * as in a tail of A. Left in, that would stop the chain or swallow it. So the chain is that of the
 * communicating class with the most transitions, and those into or out of it are left out.
 */
final class FittedChain {
  private FittedChain() {}

  static LetterChain of(FastaCounts counts, Warnings warnings) {
    Contexts contexts = counts.contexts;
    BitSet main = mainClass(counts);
    double[][] rows = new double[contexts.count][];
    Arrays.setAll(rows, context -> within(main, counts, context));
    double all = total(counts.transitions);
    double kept = total(rows);
    if (2 * kept <= all || kept == 0) {
      throw InputException.at(
          counts.place,
          format(
              "no stationary chain of order %d fits: only %,.0f of the %,.0f transitions lie among contexts that all lead to one another; use a lower order or a longer sequence",
              contexts.order, kept, all));
    }
    Warnings remarks = remark -> warnings.add(counts.place.describe(remark));
    if (counts.unknown() > 0) {
      remarks.add(
          format(
              "%,d unknown or ambiguous letters, such as N, are left out of the fit and of the default length, which leaves %,d bases",
              counts.unknown(), counts.bases()));
    }
    if (kept < all) {
      remarks.add(
          format(
              "%,.0f of the %,.0f transitions are left out, because they involve a context with no successor or no way back; a lower order avoids this",
              all - kept, all));
    }
    long unseen = Arrays.stream(rows).flatMapToDouble(Arrays::stream).filter(n -> n == 0).count();
    if (unseen > 0) {
      remarks.add(
          format(
              "%,d of the %,d words of length %d were not seen, so the fitted chain never makes them",
              unseen, 4 * contexts.count, contexts.order + 1));
    }
    for (double[] row : rows) {
      double sum = Math.max(1, Arrays.stream(row).sum());
      Arrays.setAll(row, base -> row[base] / sum);
    }
    return LetterChain.of(contexts, rows, main);
  }

  private static BitSet mainClass(FastaCounts counts) {
    Reachability graph = new Reachability(counts.contexts, counts.transitions);
    BitSet main = new BitSet();
    double most = 0;
    BitSet seen = new BitSet();
    for (int root = 0; root < counts.contexts.count; root = seen.nextClearBit(root)) {
      BitSet members = graph.classOf(root);
      seen.or(members);
      double inside =
          total(
              members.stream().mapToObj(c -> within(members, counts, c)).toArray(double[][]::new));
      if (inside > most) {
        most = inside;
        main = members;
      }
    }
    return main;
  }

  /** A context's counts, without the transitions that start or end outside a class. */
  private static double[] within(BitSet members, FastaCounts counts, int context) {
    double[] row = new double[4];
    for (int base = 0; base < 4; base++) {
      if (members.get(context) && members.get(counts.contexts.after(context, base))) {
        row[base] = counts.transitions[context][base];
      }
    }
    return row;
  }

  private static double total(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).sum();
  }

  private static String format(String text, Object... values) {
    return String.format(Locale.ROOT, text, values);
  }
}
