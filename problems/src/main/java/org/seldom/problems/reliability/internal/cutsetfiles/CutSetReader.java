package org.seldom.problems.reliability.internal.cutsetfiles;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Place;
import org.seldom.input.Row;
import org.seldom.input.Table;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.files.XmlCursor;

/** Reads the key {@code cut-sets}: a list, a file with a set a line, or a SCRAM report. */
final class CutSetReader {
  private static final Pattern TITLE = Pattern.compile("(?i)\\bcut[-_ ]?sets?\\b");
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(components?|(basic[-_ ]?)?events?|members?|names?|mcs|sets?)([-_ ]?\\d+)?");

  private static final Pattern FIGURE = Pattern.compile("(?i)[0-9][0-9.,]*(e[-+]?[0-9]+)?%?");

  private CutSetReader() {}

  /** Gives the probability of failing that the source states, if it does. */
  static Optional<StatedFigure> read(Node node, CutSetList into, Warnings warnings) {
    if (node.isList()) {
      node.items().forEach(set -> into.add(names(set, into), set.place()));
      return Optional.empty();
    }
    Node top = null;
    if (node.isMap()) {
      node.requireKnownKeys(List.of("file", "top"));
      top = node.get("top").orElse(null);
    }
    Path file = (node.isMap() ? node.require("file") : node).asPath();
    // A pipe can be opened only once, so it is not sniffed.
    boolean pipe = Files.exists(file) && !Files.isRegularFile(file);
    if (top != null || (!pipe && XmlCursor.isXml(file))) {
      return ScramReport.read(file, top, into, warnings);
    }
    readLines(file, into, warnings);
    return Optional.empty();
  }

  private static List<String> names(Node set, CutSetList into) {
    if (set.isScalar() && !into.knows(set.text()) && set.text().matches("(?s).*\\S[\\s,;].*")) {
      throw set.error(
          Names.quote(set.text())
              + " looks like several components; write each cut set in brackets, as in [a, b]");
    }
    List<String> names = set.oneOrMore().stream().map(name -> name.text().strip()).toList();
    if (names.isEmpty() || names.contains("")) {
      throw set.error("a cut set needs the names of one or more components, as in [a, b]");
    }
    return names;
  }

  private static void readLines(Path file, CutSetList into, Warnings warnings) {
    List<Row> rows = Table.readRows(file);
    int first = 0;
    while (first < Math.min(2, rows.size()) && isHeading(rows, first, into)) {
      warnings.add(
          rows.get(first)
              .place()
              .describe(
                  Names.quote(String.join(" ", rows.get(first).names()))
                      + " is taken for a heading, not a cut set"));
      first++;
    }
    if (first == rows.size()) {
      throw InputException.at(
          Place.of(file), "there are no cut sets in the file; write one a line");
    }
    for (Row row : rows.subList(first, rows.size())) {
      into.add(withoutBraces(row, into), row.place());
    }
    if (!into.isClosed()) {
      warnOfStrayCells(rows.subList(first, rows.size()), into.names(), warnings);
    }
  }

  /** With no table of components, an unrecognised title or a column of figures reads as names. */
  private static void warnOfStrayCells(List<Row> rows, List<String> names, Warnings warnings) {
    List<String> figures = names.stream().filter(name -> FIGURE.matcher(name).matches()).toList();
    if (!figures.isEmpty() && figures.size() < names.size()) {
      warnings.add(
          rows.get(0)
              .place()
              .atLine(0)
              .describe(
                  Names.quote(figures.get(0))
                      + " is taken for a component; if it is a set's number, order or probability, remove that column"));
    }
    Set<String> words = new HashSet<>(rows.get(0).names());
    if (rows.size() > 1
        && String.join(" ", words).contains(" ")
        && rows.stream().skip(1).flatMap(row -> row.names().stream()).noneMatch(words::contains)) {
      warnings.add(
          rows.get(0)
              .place()
              .describe(
                  "this line is taken for a cut set, though no other has its components; if it is a title, start it with #"));
    }
  }

  /** A heading reads like one, and none of its words is a component. */
  private static boolean isHeading(List<Row> rows, int row, CutSetList into) {
    List<String> words = rows.get(row).names();
    boolean title = TITLE.matcher(String.join(" ", words)).find();
    if (!title && !words.stream().allMatch(word -> HEADING.matcher(word).matches())) {
      return false;
    }
    if (into.isClosed()) {
      return title ? !words.stream().allMatch(into::knows) : words.stream().noneMatch(into::knows);
    }
    // With no table to tell, event1 is a name if the rows below are named in the same way.
    return title
        || rows.stream()
            .skip(row + 1L)
            .limit(100)
            .flatMap(below -> below.names().stream())
            .noneMatch(word -> HEADING.matcher(word).matches());
  }

  private static List<String> withoutBraces(Row row, CutSetList into) {
    List<String> names = new ArrayList<>(row.names());
    int last = names.size() - 1;
    int bracket = "{[(".indexOf(names.get(0).charAt(0));
    if (bracket >= 0
        && !into.knows(names.get(0))
        && names.get(last).endsWith("}])".substring(bracket, bracket + 1))) {
      names.set(0, names.get(0).substring(1).strip());
      names.set(last, names.get(last).substring(0, names.get(last).length() - 1).strip());
      names.removeIf(String::isEmpty);
    }
    if (names.isEmpty()) {
      throw row.error("this cut set is empty; name its components, or remove the line");
    }
    if (!into.isClosed()) {
      for (String name : names) {
        if (name.codePoints().noneMatch(Character::isLetterOrDigit)) {
          throw row.error(
              Names.quote(name)
                  + " is no name of a component; part the names with spaces or commas only");
        }
      }
    }
    return names;
  }
}
