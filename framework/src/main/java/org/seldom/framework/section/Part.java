package org.seldom.framework.section;

/** What a {@link Section} holds. */
public sealed interface Part permits Section.Value, Listing, Section {
  /** Its name in JSON, or nothing if it is only for people. */
  String key();
}
