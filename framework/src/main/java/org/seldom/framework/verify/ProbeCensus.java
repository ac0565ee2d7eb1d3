package org.seldom.framework.verify;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;

/** What probes showed, each made on a run of its own so that they are independent. */
final class ProbeCensus {
  private final Histogram counts = new Histogram();
  private final Histogram offsets = new Histogram();
  private final Company company;
  private final Flows flows;

  ProbeCensus(Subject subject) {
    company = new Company(subject);
    flows = new Flows(subject);
    Driver driver = new Driver(subject);
    RandomGenerator random = subject.stream("probes");
    Events current = Events.listing();
    Events forced = Events.listing();
    for (int left = subject.runs(0.3, subject.runCost() + subject.probeCost()); left > 0; left--) {
      driver.run(random, current);
      int event = subject.drawEvent(random);
      driver.force(event, random, current, forced);
      counts.add(forced.value());
      offsets.add(Company.offset(event, forced, random));
      company.add(event, forced, random);
      flows.add(event, forced.get(random.nextInt(forced.size())));
    }
  }

  Histogram counts() {
    return counts;
  }

  Histogram offsets() {
    return offsets;
  }

  Company company() {
    return company;
  }

  Flows flows() {
    return flows;
  }

  /** The values λ 1{V ≥ level}/V, whose mean is P(W ≥ level). */
  BoundedSample atLeast(long level, double lambda) {
    return counts.sample(
        count -> count >= level ? lambda / (double) count : 0, lambda / (double) level);
  }
}
