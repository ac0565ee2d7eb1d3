package org.seldom.framework.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.text.Version;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Part;
import org.seldom.framework.section.Section;

/** The result as tables to publish, with its cautions below them. */
public record PaperRenderer(Markup markup) {

  /**
   * A language that documents are written in. All text is given plain, and it does the escaping.
   */
  public interface Markup {
    String heading(String text);

    String paragraph(String text);

    String table(String title, List<String> headings, List<List<String>> rows);

    /** What a file holds, given the pieces above in order. */
    String document(String body);
  }

  public String text(StudyResult study) {
    List<String> parts = new ArrayList<>();
    study.study().title().ifPresent(title -> parts.add(markup.heading(title)));
    if (study.partial()) {
      parts.add(
          markup.paragraph(
              "Partial: the study was interrupted, and these are its estimates so far."));
    }
    for (VarianceStudy target : VarianceStudy.of(study)) {
      Stream.concat(Stream.of(target.estimates(), target.costs()), target.judgements().stream())
          .forEach(listing -> parts.add(table(listing)));
      target.points().stream()
          .flatMap(PaperRenderer::cautions)
          .distinct()
          .forEach(text -> parts.add(markup.paragraph(text)));
    }
    Stream.concat(
            WholeAnswer.of(study).stream()
                .filter(answer -> answer.isLaw() || answer.measure().isEmpty())
                .map(WholeAnswer::section),
            Sections.of(study).stream())
        .forEach(section -> add(section, parts));
    study.warnings().forEach(text -> parts.add(markup.paragraph("Warning: " + text)));
    parts.add(
        markup.paragraph(
            ("Seldom "
                    + Version.current()
                    + ", seed "
                    + study.study().seed()
                    + ". "
                    + StudyValues.overrides(study))
                .strip()));
    parts.removeIf(String::isEmpty);
    return markup.document(String.join("\n", parts));
  }

  private static Stream<String> cautions(Comparison point) {
    String where =
        point.parameters().isEmpty()
            ? ""
            : " (at " + EstimateTable.describe(point.parameters()) + ")";
    return Stream.concat(
            point.disagreement().stream(),
            point.results().stream().flatMap(result -> TableRenderer.cautions(result).stream()))
        .map(text -> text + where);
  }

  private void add(Section section, List<String> parts) {
    if (section.title().isEmpty()) {
      return;
    }
    parts.add(
        markup.heading(
            section.title()
                + (section.parameters().isEmpty()
                    ? ""
                    : ", at " + EstimateTable.describe(section.parameters()))));
    for (Part part : section.parts()) {
      if (part instanceof Section.Value value && !value.label().isEmpty()) {
        parts.add(markup.paragraph(Sections.line(value)));
      } else if (part instanceof Listing<?> listing) {
        parts.add(table(listing));
      } else if (part instanceof Section inner) {
        add(inner, parts);
      }
    }
  }

  /** Without its empty columns. */
  private String table(Listing<?> listing) {
    List<String> headings = Sections.headings(listing);
    List<List<String>> rows = Sections.rows(listing);
    List<Integer> kept =
        IntStream.range(0, headings.size())
            .filter(i -> rows.stream().anyMatch(row -> !row.get(i).isEmpty()))
            .boxed()
            .toList();
    String note = Sections.note(listing);
    return kept.isEmpty()
        ? ""
        : markup.table(
                listing.title(),
                kept.stream().map(headings::get).toList(),
                rows.stream().map(row -> kept.stream().map(row::get).toList()).toList())
            + (note.isEmpty() ? "" : "\n" + markup.paragraph(note));
  }
}
