package org.seldom.framework;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What, beside the study's own text, a result must record to be read and repeated.
 *
 * @param overriddenBindings the bindings that modules replaced and that bear on the digits, such as
 *     {@code Generators}; the study alone does not repeat such a result
 * @param files those that the study's problem read
 * @param textKeys the problem's keys whose values are names, even if they look like numbers
 */
public record Provenance(List<String> overriddenBindings, List<Path> files, Set<String> textKeys) {
  static final Provenance UNKNOWN = new Provenance(List.of(), List.of(), Set.of());
}
