package org.seldom.framework;

import com.google.inject.Binding;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Singleton;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Named;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Parameters;
import org.seldom.input.Warnings;
import org.seldom.samplers.FixedSumMethod;

/**
 * The problems, estimators, findings and samplers that modules have registered. Get it from {@link
 * Seldom#injector}.
 */
@Singleton
public final class Catalog {
  record FindingType(String key, Provider<? extends Finding> finding) {}

  record Entrant(String estimator) {}

  private final Map<String, ProblemType<?>> problems = new LinkedHashMap<>();
  private final Map<String, EstimatorType<?>> estimators = new LinkedHashMap<>();
  private final Injector injector;

  @Inject
  Catalog(Injector injector) {
    this.injector = injector;
    named(ProblemType.class).forEach(problems::put);
    named(EstimatorType.class).forEach(estimators::put);
  }

  private <T> Map<String, T> named(Class<T> kind) {
    Map<String, T> found = new LinkedHashMap<>();
    for (Binding<T> binding : injector.findBindingsByType(TypeLiteral.get(kind))) {
      if (binding.getKey().getAnnotation() instanceof Named name) {
        found.put(name.value(), binding.getProvider().get());
      }
    }
    return found;
  }

  /** The findings, by the study key that asks for them. */
  public Map<String, List<Finding>> findings() {
    Map<String, List<Finding>> findings = new LinkedHashMap<>();
    for (FindingType type : named(FindingType.class).values()) {
      findings.computeIfAbsent(type.key(), key -> new ArrayList<>()).add(type.finding().get());
    }
    return findings;
  }

  /** The names of the estimators that modules have offered to {@code auto}. */
  public List<String> offeredToAuto() {
    return List.copyOf(named(Entrant.class).keySet());
  }

  /**
   * Makes an estimator from its name and a map of its options.
   *
   * @throws InputException if either is wrong
   */
  public Estimator estimator(String name, Node options, Warnings warnings) {
    try {
      return Names.lookUp(name, estimators, "estimator").create(options, warnings);
    } catch (InputException e) {
      throw e.locatedIn(options);
    }
  }

  /** Each problem's record of keys, for {@link Parameters#describe}, in the order registered. */
  public Map<String, Class<? extends Record>> problems() {
    return records(problems, ProblemType::parameters);
  }

  /** Each estimator's record of options, in the order registered. */
  public Map<String, Class<? extends Record>> estimators() {
    return records(estimators, EstimatorType::options);
  }

  /** The ways to draw Bernoulli variables given their sum, by name, in the order registered. */
  public Map<String, FixedSumMethod> samplers() {
    return injector.getInstance(new Key<Map<String, FixedSumMethod>>() {});
  }

  /**
   * Makes the problem that a study's {@code problem} key describes. Its {@code weights} are left to
   * the study.
   *
   * @throws InputException if the keys are wrong
   */
  public Problem problem(Node keys, Warnings warnings) {
    if (!keys.isMap()) {
      throw keys.error(
          "a problem is a map of keys, as in {type: partial-sums, steps: 20, threshold: 2}");
    }
    Node type =
        keys.get("type")
            .orElseThrow(
                () ->
                    keys.error(
                        "'type' is missing; use one of " + String.join(", ", problems.keySet())));
    if (problems.isEmpty()) {
      throw type.error(
          "no problem is registered, so '"
              + type.text()
              + "' is unknown; put seldom-problems or a module of your own on the class path");
    }
    if (problems.keySet().stream().noneMatch(name -> Names.same(name, type.text()))) {
      throw type.error(
          Names.unknown("problem", type.text(), problems.keySet())
              + ". A problem of your own needs --plugin");
    }
    ProblemType<?> found = Names.lookUp(type, problems, "problem");
    List<String> known = new ArrayList<>(List.of("type", "weights"));
    Parameters.describe(found.parameters()).keys().forEach(key -> known.add(key.name()));
    keys.requireKnownKeys(known);
    try {
      return found.create(keys.without("type").without("weights"), warnings);
    } catch (InputException e) {
      throw e.locatedIn(keys);
    }
  }

  private static <T> Map<String, Class<? extends Record>> records(
      Map<String, T> types, Function<T, Class<? extends Record>> record) {
    Map<String, Class<? extends Record>> records = new LinkedHashMap<>();
    types.forEach((name, type) -> records.put(name, record.apply(type)));
    return Collections.unmodifiableMap(records);
  }
}
