package org.seldom.cli.internal.options;

import java.util.Locale;
import java.util.function.Supplier;
import org.seldom.framework.internal.text.Json;
import org.seldom.input.InputException;
import org.seldom.input.Node;

/** Reads options' values as a study's are read, so that 1e6, 1/20 and 5% work everywhere. */
public final class Arguments {
  private Arguments() {}

  /** The text as one value, whose errors name the option. */
  public static Node value(String option, String text) {
    return StudyEdits.yaml(Json.quote(text), option);
  }

  /** Does work in the samplers library, whose refusals are the user's bad input here. */
  public static <T> T checkedBy(Supplier<T> work) {
    try {
      return work.get();
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()));
    }
  }

  public static long count(String option, String text, long least, long most) {
    Node value = value(option, text);
    long count = value.asLong();
    if (count < least || count > most) {
      throw value.error(
          String.format(
              Locale.ROOT,
              "%s is out of range; use a whole number from %,d to %,d",
              text,
              least,
              most));
    }
    return count;
  }
}
