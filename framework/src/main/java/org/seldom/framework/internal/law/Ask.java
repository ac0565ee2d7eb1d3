package org.seldom.framework.internal.law;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;
import org.seldom.input.InputException;
import org.seldom.input.Numbers;

/**
 * A target that asks about the law of a variable.
 *
 * @param target its place in the study
 * @param number the end of a law, or NaN; the level of a quantile or shortfall; or a threshold
 * @param tail 1 less a level, taken from its digits so that it is accurate near 1
 */
public record Ask(int target, String text, Kind kind, String variable, double number, double tail) {
  /** What is asked. The last two are conditions on a named quantity. */
  public enum Kind {
    LAW,
    MEAN,
    QUANTILE,
    SHORTFALL,
    AT_LEAST,
    BELOW
  }

  private static final Pattern WHOLE =
      Pattern.compile("(?i)(?:the )?(law|distribution|mean|quantile|shortfall)\\b.*");
  private static final Pattern LAW =
      Pattern.compile("(?i)(?:the )?(?:law|distribution) of (\\S+)(?: up to (.+))?");
  private static final Pattern MEAN = Pattern.compile("(?i)(?:the )?mean of (\\S+)");
  private static final Pattern LEVEL =
      Pattern.compile("(?i)(?:the )?(quantile|shortfall) (?:at )?(.+) of (\\S+)");
  private static final Pattern CONDITION = Pattern.compile("([^\\s<>=≤≥]+) ?(<=|>=|[<>≤≥]) ?(.+)");

  /**
   * Reads a target; empty if it is no whole answer, and so should be a condition on W or T.
   *
   * @param quantities the names that the problem offers
   * @throws InputException if it starts as a whole answer and is malformed
   */
  public static Optional<Ask> parse(int target, String text, List<String> quantities) {
    String words = text.replace('\u00a0', ' ').strip().replaceAll("\\s+", " ");
    Matcher match = CONDITION.matcher(words);
    if (match.matches() && quantities.contains(match.group(1))) {
      double x = number(match.group(3), text, match.group(1) + " > 40").doubleValue();
      boolean above = match.group(2).matches(">=?|≥");
      return Optional.of(
          new Ask(
              target,
              text,
              above ? Kind.AT_LEAST : Kind.BELOW,
              match.group(1),
              match.group(2).matches(">|<=|≤") ? Math.nextUp(x) : x,
              0));
    }
    match = LAW.matcher(words);
    if (match.matches()) {
      double end =
          match.group(2) == null
              ? Double.NaN
              : number(match.group(2), text, "law of W up to 40").doubleValue();
      if (end < 0 && !quantities.contains(match.group(1))) {
        throw refusal(text, "a count or a total starts at 0", "law of W up to 40");
      }
      return Optional.of(new Ask(target, text, Kind.LAW, match.group(1), end, 0));
    }
    match = MEAN.matcher(words);
    if (match.matches()) {
      return Optional.of(new Ask(target, text, Kind.MEAN, match.group(1), 0, 0));
    }
    match = LEVEL.matcher(words);
    if (match.matches()) {
      String example = match.group(1) + " 99.9% of " + match.group(3);
      BigFraction level = number(match.group(2), text, example);
      if (level.compareTo(BigFraction.ZERO) <= 0 || level.compareTo(BigFraction.ONE) >= 0) {
        throw refusal(text, "its level must be above 0 and below 1, which is 100%", example);
      }
      return Optional.of(
          new Ask(
              target,
              text,
              Kind.valueOf(match.group(1).toUpperCase(Locale.ROOT)),
              match.group(3),
              level.doubleValue(),
              BigFraction.ONE.subtract(level).doubleValue()));
    }
    if (WHOLE.matcher(words).matches() || words.toLowerCase(Locale.ROOT).contains(" of ")) {
      throw refusal(
          text,
          "the words are not in a known order",
          "law of W, law of W up to 40, mean of W, quantile 99.9% of W or shortfall 99.9% of W");
    }
    return Optional.empty();
  }

  /** Whether the answer is one probability. */
  public boolean isCondition() {
    return kind == Kind.AT_LEAST || kind == Kind.BELOW;
  }

  private static BigFraction number(String term, String text, String example) {
    try {
      return Numbers.parseFraction(term);
    } catch (InputException e) {
      throw refusal(text, "'" + term + "' is not a number", example);
    }
  }

  private static InputException refusal(String text, String cause, String example) {
    return new InputException(
        "'" + text + "' is not a target: " + cause + "; write it like " + example);
  }
}
