package org.seldom.problems.formula.internal.bounds;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.formula.internal.analysis.Form;
import org.seldom.problems.formula.internal.analysis.Forms;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.model.Variables;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Ranges;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.problems.internal.Range;
import org.seldom.samplers.Normals;

/**
 * A formula taken apart into single operations, so that ranges of its leaves give a range of its
 * value. A leaf is as much of it as is linear in the normals, and so is bounded without loss.
 * Immutable.
 */
final class Enclosure {
  /**
   * An operation on earlier nodes. An input is a leaf, whose place is {@code a}, or else a law
   * applied to node {@code a}.
   */
  record Node(Op op, int a, int b, int c, double constant, @Nullable Law law) {
    boolean isLeaf() {
      return op == Op.INPUT && law == null;
    }

    int arity() {
      return law != null ? 1 : op.arity();
    }

    int argument(int place) {
      return place == 0 ? a : place == 1 ? b : c;
    }

    boolean isStep() {
      return op.isStep() || (law != null && law.isDiscrete());
    }
  }

  private static final int MOST_NODES = 50_000;

  /** Each comes after its arguments, and the last is the formula's value. */
  final List<Node> nodes = new ArrayList<>();

  /** As forms in the independent normals that a run draws. */
  final List<Form> leaves = new ArrayList<>();

  private final Map<Term, int[]> elements = new HashMap<>();
  private final Variables variables;
  private final Forms forms;

  private Enclosure(Variables variables) {
    this.variables = variables;
    forms = new Forms(variables);
  }

  /** That of a single number, unless its formula is too large. */
  static Optional<Enclosure> of(Variables variables, Term value) {
    Enclosure enclosure = new Enclosure(variables);
    Set<Term> needed = new HashSet<>(List.of(value));
    List<Term> terms = Term.inOrder(List.of(value));
    long size = 0;
    for (Term term : Lists.reverse(terms)) {
      if (needed.contains(term)) {
        boolean isLeaf = term.isConstant() || enclosure.linear(term, 0) != null;
        needed.addAll(isLeaf ? List.of() : term.arguments());
        size += isLeaf ? term.length() : term.work();
      }
      if (size > MOST_NODES) {
        return Optional.empty();
      }
    }
    terms.stream().filter(needed::contains).forEach(enclosure::addElements);
    int root = enclosure.node(value, 0);
    enclosure.add(Op.ADD, root, enclosure.constant(0), 0);
    return Optional.of(enclosure);
  }

  /** A term's form, or that of its logarithm, or for a comparison that of its gap. */
  private record Linear(Form form, boolean isLogarithm) {}

  private @Nullable Linear linear(Term term, int i) {
    for (boolean log : new boolean[] {false, true}) {
      Form form =
          term.op().compares()
              ? Forms.combine(
                  forms.of(term.argument(0), i, log), -1, forms.of(term.argument(1), i, log))
              : forms.of(term, i, log);
      if (form != null && (!term.op().compares() || isWhollyLinear(term, log))) {
        return new Linear(form, log);
      }
    }
    return null;
  }

  /** One element of a constant may have a form where another has none. */
  private boolean isWhollyLinear(Term comparison, boolean log) {
    return comparison.arguments().stream()
        .allMatch(side -> !side.isConstant() || forms.hasAll(side, log));
  }

  private void addElements(Term term) {
    int[] own = new int[term.length()];
    for (int i = 0; i < own.length; i++) {
      own[i] = i > 0 && term.isUniform() ? own[0] : element(term, i, i == 0 ? -1 : own[i - 1]);
    }
    elements.put(term, own);
  }

  private int element(Term term, int i, int before) {
    Op op = term.op();
    if (term.isConstant()) {
      return constant(term.value(i));
    }
    Linear linear = linear(term, i);
    if (linear != null) {
      int leaf = leaf(linear.form);
      return op.compares()
          ? add(op, leaf, constant(0), 0)
          : linear.isLogarithm ? add(Op.EXP, leaf, 0, 0) : leaf;
    }
    if (op == Op.INPUT) {
      int place = term.offset() + i;
      int leaf = leaf(Form.normal(place % variables.count()));
      return place < variables.count()
          ? leaf
          : add(new Node(op, leaf, 0, 0, 0, variables.lawOfInput(place)));
    }
    Term first = term.argument(0);
    if (op == Op.SLICE) {
      return node(first, term.offset() + i);
    }
    if (op.rearranges()) {
      return i > 0 ? before : anyOf(term);
    }
    if (op == Op.CUMULATIVE_SUM) {
      return i == 0 ? node(first, 0) : add(Op.ADD, before, node(first, i), 0);
    }
    if (op.accumulates()) {
      int total = node(first, 0);
      for (int k = 1; k < first.length(); k++) {
        total = add(op.step(), total, node(first, k), 0);
      }
      return total;
    }
    return add(
        op,
        node(first, i),
        node(term.argument(Math.min(1, op.arity() - 1)), i),
        node(term.argument(op.arity() - 1), i));
  }

  /** Any element of a rearrangement lies between the least and the greatest. */
  private int anyOf(Term term) {
    double[] table = term.values();
    return term.op() == Op.DEAL
        ? add(Op.HULL, constant(table[1]), constant(table[(int) table[0]]), 0)
        : Arrays.stream(nodesOf(term.argument(0)))
            .reduce((one, other) -> add(Op.HULL, one, other, 0))
            .orElseThrow();
  }

  private int leaf(Form form) {
    leaves.add(form.ofIndependentNormals(variables));
    return add(Op.INPUT, leaves.size() - 1, 0, 0);
  }

  private int constant(double value) {
    return add(new Node(Op.CONSTANT, 0, 0, 0, value, null));
  }

  private int add(Op op, int a, int b, int c) {
    return add(new Node(op, a, b, c, 0, null));
  }

  private int add(Node node) {
    nodes.add(node);
    return nodes.size() - 1;
  }

  private int node(Term term, int element) {
    int[] own = nodesOf(term);
    return own[own.length == 1 ? 0 : element];
  }

  /** The node of each element of a term; none if the term lies within a leaf. */
  int[] nodesOf(Term term) {
    return elements.getOrDefault(term, new int[0]);
  }

  /** The range of every node, given those of the leaves. */
  Range[] ranges(IntFunction<Range> ofLeaf) {
    return ranges(ofLeaf, Double.NEGATIVE_INFINITY);
  }

  private Range[] ranges(IntFunction<Range> ofLeaf, double leastLogarithm) {
    Range[] ranges = new Range[nodes.size()];
    IntFunction<Range> earlier = node -> ranges[node];
    for (int i = 0; i < ranges.length; i++) {
      ranges[i] = range(nodes.get(i), ofLeaf, earlier);
      if (ranges[i].low() < leastLogarithm && nodes.get(i).op.isLogarithm()) {
        ranges[i] = Range.between(leastLogarithm, ranges[i].high());
      }
    }
    return ranges;
  }

  /** The same over all runs but a set that has at most this probability. */
  Range[] rangesExcept(double neglected) {
    double reach =
        neglected == 0
            ? Double.POSITIVE_INFINITY
            : -Normals.quantile(neglected / 2 / Math.max(1, leaves.size()));
    return ranges(
        leaf -> {
          Form form = leaves.get(leaf);
          double deviation = Math.sqrt(form.dot(form));
          double spread = deviation == 0 ? 0 : reach * deviation;
          return new Range(form.constant() - spread, form.constant() + spread);
        },
        // Without steps nothing is exactly 0, and the logarithm of any other double is above this.
        neglected > 0 && nodes.stream().noneMatch(Node::isStep) ? -1075 : Double.NEGATIVE_INFINITY);
  }

  static Range range(Node node, IntFunction<Range> ofLeaf, IntFunction<Range> ofNode) {
    if (node.op == Op.CONSTANT) {
      return Range.at(node.constant);
    }
    if (node.isLeaf()) {
      return ofLeaf.apply(node.a);
    }
    Range a = ofNode.apply(node.a);
    if (node.law != null) {
      return Range.between(node.law.at(a.low()), node.law.at(a.high()));
    }
    if (node.op == Op.MULTIPLY && node.a == node.b) {
      return Ranges.of(Op.MULTIPLY, a.abs(), a.abs(), a);
    }
    int arity = node.op.arity();
    return Ranges.of(
        node.op, a, arity > 1 ? ofNode.apply(node.b) : a, arity > 2 ? ofNode.apply(node.c) : a);
  }
}
