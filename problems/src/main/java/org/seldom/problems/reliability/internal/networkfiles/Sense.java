package org.seldom.problems.reliability.internal.networkfiles;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a probability is of, going by the name of its attribute. */
enum Sense {
  FAILING,
  WORKING,
  NEITHER;

  private static final Pattern FAILS =
      Pattern.compile("fail|unavail|unreliab|outage|fault|(^|[^a-z]|^p)down");
  private static final Pattern WORKS =
      Pattern.compile(
          "reliab|avail|surviv|success|uptime|operational|(^|[^a-z]|^p)(work|(up|ok|rel)$)");

  static Sense of(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return FAILS.matcher(lower).find() ? FAILING : WORKS.matcher(lower).find() ? WORKING : NEITHER;
  }
}
