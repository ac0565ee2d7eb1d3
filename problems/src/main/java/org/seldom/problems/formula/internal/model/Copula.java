package org.seldom.problems.formula.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Numbers;
import org.seldom.input.Warnings;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.syntax.Scope;
import org.seldom.samplers.internal.Cholesky;

/** The correlations of the normals behind the variables that a study joins. */
final class Copula {
  private static final Pattern ELEMENT = Pattern.compile("(.*?) *\\[ *([0-9]{1,9}) *\\]");

  /** Up to this many variables, an error names only those that conflict. */
  private static final int MOST_PRUNED = 60;

  /** In the study's order; the matrix has a row for each of their elements. */
  final List<RandomInput> joined;

  final double[][] matrix;
  private final List<String> names = new ArrayList<>();

  private Copula(List<RandomInput> joined, Node node) {
    this.joined = joined;
    joined.forEach(
        variable ->
            IntStream.range(0, variable.count()).mapToObj(variable::nameOf).forEach(names::add));
    if (names.size() > Limits.MATRIX_SIZE) {
      throw node.error(
          Limits.exceeded("correlated variables", Limits.MATRIX_SIZE)
              + ". Write a common factor under 'let'");
    }
    matrix = new double[names.size()][names.size()];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][i] = 1;
    }
  }

  static Copula read(
      @Nullable Node node, List<RandomInput> variables, Scope constants, Warnings warnings) {
    if (node == null || (node.isList() && node.items().isEmpty())) {
      return new Copula(List.of(), Node.of(""));
    }
    if (node.isScalar()) {
      throw node.error("give pairs, as in [[a, b, 0.5]], or a matrix with a row for each variable");
    }
    List<Node> rows =
        node.isMap() ? List.of() : node.items().get(0).isScalar() ? List.of(node) : node.items();
    Node first = rows.isEmpty() ? node : rows.get(0).oneOrMore().stream().findFirst().orElse(node);
    return first.isScalar() && !Numbers.isNumber(first.text())
        ? ofPairs(node, rows, variables, constants, warnings)
        : ofMatrix(node, variables, warnings);
  }

  private static Copula ofMatrix(Node node, List<RandomInput> variables, Warnings warnings) {
    Copula copula = new Copula(variables, node);
    double[][] given = node.asMatrix(warnings);
    int size = copula.matrix.length;
    if (given.length != size || given[0].length != size) {
      throw node.error(
          "the matrix is %s by %s, but there are %s variables; give a row and a column for each, in order, or list pairs such as [a, b, 0.5]"
              .formatted(given.length, given[0].length, size));
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        if (Math.abs(given[i][j] - (i == j ? 1 : given[j][i])) > 1e-9) {
          throw node.error(
              copula.pair(i, j)
                  + " is "
                  + Numbers.format(given[i][j])
                  + (i == j
                      ? ", but must be 1"
                      : " below the diagonal and "
                          + Numbers.format(given[j][i])
                          + " above it; make them equal"));
        }
        copula.set(i, j, given[i][j], node);
      }
    }
    return copula;
  }

  /** Some elements of a variable, from {@code first} on. */
  private record Part(RandomInput variable, int first, int count) {}

  private static Copula ofPairs(
      Node node, List<Node> rows, List<RandomInput> variables, Scope constants, Warnings warnings) {
    Map<String, RandomInput> byName = new LinkedHashMap<>();
    variables.forEach(variable -> byName.put(variable.name(), variable));
    Set<String> named = new HashSet<>();
    for (Node row : rows) {
      if (!row.isList() || row.items().size() != 3) {
        throw row.error("give two variables and their correlation, as in [a, b, 0.5]");
      }
      row.items().subList(0, 2).forEach(name -> named.add(part(name, byName).variable.name()));
    }
    Copula copula =
        new Copula(variables.stream().filter(v -> named.contains(v.name())).toList(), node);
    for (Node row : rows) {
      double[] value = Formulas.numbers(row.items().get(2), constants, warnings);
      if (value.length != 1) {
        throw row.error("a pair's correlation is one number");
      }
      copula.join(
          part(row.items().get(0), byName), part(row.items().get(1), byName), value[0], row);
    }
    return copula;
  }

  private static Part part(Node name, Map<String, RandomInput> byName) {
    Matcher element = ELEMENT.matcher(name.text());
    boolean single = element.matches();
    RandomInput variable = byName.get(single ? element.group(1) : name.text());
    if (variable == null) {
      throw name.error(Names.unknown("variable", name.text(), byName.keySet()));
    }
    int index = single ? Integer.parseInt(element.group(2)) : 1;
    if (index < 1 || index > variable.count()) {
      throw name.error("'%s' has elements 1 to %s".formatted(variable.name(), variable.count()));
    }
    return new Part(variable, index - 1, single ? 1 : variable.count());
  }

  /**
   * Two vectors are paired element by element. Otherwise each of one goes with each of the other.
   */
  private void join(Part a, Part b, double value, Node row) {
    int first = names.indexOf(a.variable.nameOf(a.first));
    int second = names.indexOf(b.variable.nameOf(b.first));
    boolean elementwise = a.count > 1 && b.count > 1 && first != second;
    if (elementwise && a.count != b.count) {
      throw row.error(
          "'%s' has %s elements, but '%s' has %s; two vectors are correlated element by element"
              .formatted(a.variable.name(), a.count, b.variable.name(), b.count));
    }
    if (first == second && a.count + b.count == 2 && value != 1) {
      throw row.error(pair(first, first) + " can only be 1");
    }
    for (int i = 0; i < a.count; i++) {
      for (int j = elementwise ? i : 0; j < (elementwise ? i + 1 : b.count); j++) {
        double earlier = matrix[first + i][second + j];
        if (first + i != second + j && earlier != 0 && earlier != value) {
          throw row.error(pair(first + i, second + j) + " is given twice, with different values");
        }
        set(first + i, second + j, value, row);
      }
    }
  }

  private void set(int i, int j, double value, Node place) {
    if (i != j) {
      if (Math.abs(value) > 1) {
        throw place.error(
            pair(i, j) + " is " + Numbers.format(value) + "; use a number from -1 to 1");
      }
      matrix[i][j] = value;
      matrix[j][i] = value;
    }
  }

  /** Takes the numbers given to be of this kind, and puts those of the normals in their place. */
  void convert(Node kind, Scope constants) {
    CorrelationKind meant = Names.lookUp(kind, CorrelationKind.byName(), "kind of correlation");
    if (meant == CorrelationKind.NORMAL) {
      return;
    }
    List<CorrelationKind.Expansion> laws = new ArrayList<>();
    for (RandomInput variable : joined) {
      if (meant != CorrelationKind.PEARSON
          && Arrays.stream(variable.laws()).anyMatch(Law::isDiscrete)) {
        throw kind.error(
            "a rank correlation of '"
                + variable.name()
                + "' depends on how its ties are counted; use pearson or normal");
      }
      for (int i = 0; i < variable.count(); i++) {
        laws.add(
            i > 0 && variable.members().size() == 1 && !variable.isDerived()
                ? laws.get(laws.size() - 1)
                : new CorrelationKind.Expansion(
                    variable.whole(i, constants, "this kind of correlation")));
      }
    }
    Map<List<Object>, Double> solved = new HashMap<>();
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        int one = i;
        int other = j;
        matrix[i][j] =
            matrix[i][j] == 0
                ? 0
                : solved.computeIfAbsent(
                    List.of(laws.get(i), laws.get(j), matrix[i][j]),
                    key ->
                        meant.ofNormals(
                            matrix[one][other],
                            laws.get(one),
                            laws.get(other),
                            why -> kind.error(pair(one, other) + " " + why)));
        matrix[j][i] = matrix[i][j];
      }
    }
  }

  private String pair(int i, int j) {
    return "the correlation of '"
        + names.get(i)
        + "' with "
        + (i == j ? "itself" : "'" + names.get(j) + "'");
  }

  /** Factors the matrix, or refuses it by naming variables whose correlations conflict. */
  Cholesky factor() {
    return Cholesky.of(matrix).orElseThrow(this::indefinite);
  }

  private InputException indefinite() {
    int size = 2;
    while (size < matrix.length && isPossible(IntStream.range(0, size).toArray())) {
      size = Math.min(matrix.length, size + 1 + size / 2);
    }
    int[] conflict = IntStream.range(0, size).toArray();
    for (int i = size <= MOST_PRUNED ? size - 1 : -1; i >= 0; i--) {
      int dropped = i;
      int[] fewer = Arrays.stream(conflict).filter(other -> other != dropped).toArray();
      conflict = isPossible(fewer) ? conflict : fewer;
    }
    return InputException.forKey(
        "correlation",
        "no variables can have the correlations given among "
            + Arrays.stream(conflict)
                .limit(10)
                .mapToObj(names::get)
                .collect(Collectors.joining(", "))
            + (conflict.length > 10
                ? " and those up to " + names.get(conflict[conflict.length - 1])
                : "")
            + ": their matrix is indefinite. Weaken some, and mind that a pair left out counts as 0");
  }

  private boolean isPossible(int[] rows) {
    return Cholesky.of(
            Arrays.stream(rows)
                .mapToObj(i -> Arrays.stream(rows).mapToDouble(j -> matrix[i][j]).toArray())
                .toArray(double[][]::new))
        .isPresent();
  }
}
