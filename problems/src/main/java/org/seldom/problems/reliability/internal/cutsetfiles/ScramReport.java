package org.seldom.problems.reliability.internal.cutsetfiles;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Numbers;
import org.seldom.input.Place;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.files.XmlCursor;

/** Reads one list of products from the XML report of SCRAM, as cut sets. */
final class ScramReport {
  /** SCRAM's default limit on the size of a product, which real models seldom reach. */
  private static final int USUAL_ORDER_LIMIT = 20;

  private final XmlCursor xml;
  private final @Nullable Node top;
  private final CutSetList into;
  private final Warnings warnings;
  private final List<String> lists = new ArrayList<>();
  private Optional<StatedFigure> figure = Optional.empty();
  private int listsRead;
  private double orderLimit = Double.POSITIVE_INFINITY;
  private double cutOff;
  private int largestOrder;

  private ScramReport(XmlCursor xml, @Nullable Node top, CutSetList into, Warnings warnings) {
    this.xml = xml;
    this.top = top;
    this.into = into;
    this.warnings = warnings;
  }

  /** Reads the list that {@code top} names or, for null, the only one. */
  static Optional<StatedFigure> read(
      Path file, @Nullable Node top, CutSetList into, Warnings warnings) {
    try (XmlCursor xml = new XmlCursor(file, Limits.FILE_BYTES)) {
      ScramReport report = new ScramReport(xml, top, into, warnings);
      report.readAll();
      report.check(Place.of(file));
      return report.figure;
    }
  }

  private void readAll() {
    if (!xml.nextChild() || !xml.name().equals("report")) {
      throw xml.error(
          "this XML file is not a SCRAM <report>; for an <opsa-mef> model, use the problem type fault-tree");
    }
    for (int depth = 1; depth >= 0; ) {
      if (!xml.nextChild()) {
        depth--;
        continue;
      }
      switch (xml.name()) {
        case "sum-of-products" -> readList();
        case "product-order" -> orderLimit = number(xml.text());
        case "cut-off" -> cutOff = number(xml.text());
        default -> depth++;
      }
    }
  }

  private double number(String text) {
    try {
      return Numbers.parseDouble(text);
    } catch (InputException e) {
      throw e.locatedAt(xml.place());
    }
  }

  private void readList() {
    String name =
        Stream.of("initiating-event", "name", "alignment", "phase")
            .map(xml::attribute)
            .filter(Objects::nonNull)
            .collect(Collectors.joining("/"));
    lists.add(name);
    boolean wanted =
        top == null || top.text().equals(name) || top.text().equals(xml.attribute("name"));
    if (!wanted || listsRead++ > 0) {
      xml.skip();
      return;
    }
    String remark = xml.attribute("warning");
    if (remark != null) {
      warnings.add(xml.place().describe("SCRAM warns: " + remark));
    }
    String stated = xml.attribute("products");
    Place place = xml.place();
    double probability = probability();
    DoubleStream.Builder ofProducts = DoubleStream.builder();
    int products = 0;
    for (; xml.nextChild(); products++) {
      if (!xml.name().equals("product")) {
        throw xml.error("expected <product>, but found <" + xml.name() + ">");
      }
      ofProducts.add(probability());
      readProduct();
    }
    figure =
        Double.isNaN(probability)
            ? Optional.empty()
            : Optional.of(new StatedFigure(place, probability, ofProducts.build().toArray()));
    if (stated != null && number(stated) != products) {
      throw xml.error(
          "the list states "
              + stated
              + " products but holds "
              + products
              + "; write the report again");
    }
  }

  /** That of the current element, or NaN. */
  private double probability() {
    String text = xml.attribute("probability", "");
    return Numbers.isNumber(text) ? number(text) : Double.NaN;
  }

  private void readProduct() {
    Place place = xml.place();
    List<String> names = new ArrayList<>();
    while (xml.nextChild()) {
      if (xml.name().equals("ccf-event")) {
        List<String> members = new ArrayList<>();
        while (xml.nextChild()) {
          members.add(basicEvent());
        }
        names.add("[" + String.join(" ", members) + "]");
      } else {
        names.add(basicEvent());
      }
    }
    largestOrder = Math.max(largestOrder, names.size());
    into.add(names, place);
  }

  private String basicEvent() {
    if (xml.name().equals("not")) {
      throw xml.error(
          "this product has a negated event (<not>), so it is no cut set; give the model itself to the problem type fault-tree");
    }
    if (!xml.name().equals("basic-event")) {
      throw xml.error("expected <basic-event>, but found <" + xml.name() + ">");
    }
    String name = xml.required("name");
    xml.skip();
    return name;
  }

  private void check(Place file) {
    if (lists.isEmpty()) {
      throw InputException.at(file, "the report has no <sum-of-products>, and so no cut sets");
    }
    if (top != null && listsRead == 0) {
      throw top.error(Names.unknown("list of products", top.text(), lists));
    }
    if (listsRead > 1) {
      throw InputException.at(
          file,
          "the report has several lists of products; choose one with {file: ..., top: NAME} from "
              + String.join(", ", lists));
    }
    String remedy =
        ", so the answer may be too low; the problem type fault-tree takes the whole model";
    if (orderLimit < USUAL_ORDER_LIMIT || largestOrder >= orderLimit) {
      warnings.add(
          file.describe(
              "the report leaves out any cut set of more than "
                  + Numbers.format(orderLimit)
                  + " events"
                  + remedy));
    }
    if (cutOff > 0) {
      warnings.add(
          file.describe(
              "the report leaves out any cut set less likely than "
                  + Numbers.format(cutOff)
                  + remedy));
    }
  }
}
