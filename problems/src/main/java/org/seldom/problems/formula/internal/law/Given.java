package org.seldom.problems.formula.internal.law;

import java.util.Map;
import java.util.stream.Stream;
import org.seldom.input.InputException;
import org.seldom.input.Numbers;

/** The parameters given for one variable, by key. A read that fails names the key. */
public record Given(Map<String, Double> values) {
  boolean has(String key) {
    return values.containsKey(key);
  }

  double number(String key) {
    Double value = values.get(key);
    if (value == null) {
      throw new InputException("the key '" + key + "' is missing");
    }
    return value;
  }

  double number(String key, double otherwise) {
    return values.getOrDefault(key, otherwise);
  }

  double positive(String key) {
    if (number(key) <= 0) {
      throw InputException.forKey(
          key, Numbers.format(number(key)) + " is not positive; use a number above 0");
    }
    return number(key);
  }

  double positive(String key, double otherwise) {
    return has(key) ? positive(key) : otherwise;
  }

  double between(String key, double least, double most) {
    double value = number(key);
    if (value < least || value > most) {
      throw InputException.forKey(
          key,
          "%s is out of range; use a number from %s to %s"
              .formatted(Numbers.format(value), Numbers.format(least), Numbers.format(most)));
    }
    return value;
  }

  void refuseBoth(String one, String other) {
    if (has(one) && has(other)) {
      throw InputException.forKey(other, "give either '" + one + "' or '" + other + "', not both");
    }
  }

  double whole(String key) {
    if (number(key) != Math.rint(number(key))) {
      throw InputException.forKey(key, Numbers.format(number(key)) + " is not a whole number");
    }
    return number(key);
  }

  /** Whether the mean and the standard deviation are given, in place of these two. */
  boolean isByMoments(String one, String other) {
    Stream.of("mean", "sd")
        .forEach(moment -> Stream.of(one, other).forEach(own -> refuseBoth(moment, own)));
    return has("mean") || has("sd") || (one.equals("location") && !has(one) && !has(other));
  }
}
