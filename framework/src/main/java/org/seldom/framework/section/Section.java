package org.seldom.framework.section;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.seldom.input.Node;

/**
 * Findings that a result carries beside its estimates, such as a system's likeliest cut sets. The
 * table, JSON and the report all show a section, so whoever adds one writes no output code.
 *
 * <p>Everything here has a key for JSON and words for people. With an empty key it is left out of
 * JSON, and with no words it is left out of the table and the report.
 *
 * <p>A value is text, a number, a truth value, a list of those, a {@link WithError} or a {@link
 * WithInterval}.
 *
 * @param key in JSON, sections with one key make a list under it, with an object for each
 * @param parameters the swept keys and their values here; empty without a sweep
 * @param parts in the order shown
 */
public record Section(String key, String title, Map<String, Node> parameters, List<Part> parts)
    implements Part {

  /** One named value. With no key and an empty text as its value, the label is a remark. */
  public record Value(String key, String label, Object value) implements Part {}

  /** A number and its standard error, which JSON gives as {@code KEY_standard_error}. */
  public record WithError(double value, double standardError) {}

  /** A number and its interval, which JSON gives as {@code KEY_interval}. */
  public record WithInterval(double value, double low, double high) {}

  /** An empty section. */
  public static Section of(String key, String title) {
    return new Section(key, title, Map.of(), List.of());
  }

  /** A copy with one more value. */
  public Section with(String key, String label, Object value) {
    return with(new Value(key, label, value));
  }

  /** A copy with one more {@link Listing}, or with a section inside it. */
  public Section with(Part part) {
    return new Section(
        key, title, parameters, Stream.concat(parts.stream(), Stream.of(part)).toList());
  }

  /** A copy with a sentence for people. */
  public Section remark(String sentence) {
    return with("", sentence, "");
  }

  /** A copy that belongs to this point of a sweep. */
  public Section at(Map<String, Node> point) {
    return new Section(key, title, point, parts);
  }
}
