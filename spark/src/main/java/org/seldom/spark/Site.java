package org.seldom.spark;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.seldom.framework.Block;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.Seldom;
import org.seldom.framework.StudyRunner;
import org.seldom.framework.Work;
import org.seldom.input.internal.OpenedFiles;

/** A study on one executor, whose tasks share it and its prepared jobs. */
final class Site {
  /** A prepared job, and its tally of the block that the driver ran too. */
  record Job(Supplier<BlockRunner> runners, double[] witness) {}

  private record JobKey(Work.Ticket ticket, Block witness) {}

  /** One context may run a few studies at a time. */
  private static final int STUDIES_KEPT = 8;

  /** A cancelled task of the last job may come after one of the next. */
  private static final int JOBS_KEPT = 2;

  private static final Map<String, Site> SITES = new LinkedHashMap<>(16, 0.75f, true);

  private final ShippedFiles.Copies copies;
  private final StudyRunner runner;
  private final Map<JobKey, Job> jobs = new LinkedHashMap<>(4, 0.75f, true);

  private Site(Shipment shipment) throws IOException {
    copies = shipment.files().receive();
    ClassLoader loader = ShippedFiles.loader(copies.plugins());
    runner =
        Seldom.runner(
            Seldom.injector(
                loader,
                ShippedStudy.unpack(shipment.study()),
                shipment.bindings().receive(loader),
                binder -> binder.bind(OnSpark.PLUGINS).toInstance(copies.plugins())));
  }

  static synchronized Site of(Shipment.Receipt shipment) throws IOException {
    Site site = SITES.get(shipment.name());
    if (site == null) {
      site = new Site(shipment.collect());
      put(SITES, shipment.name(), site, STUDIES_KEPT);
    }
    return site;
  }

  synchronized Job job(Work.Ticket ticket, Block witness) {
    JobKey key = new JobKey(ticket, witness);
    Job job = jobs.get(key);
    if (job == null) {
      Supplier<BlockRunner> runners =
          OpenedFiles.redirecting(copies::of, () -> runner.blockRunner(ticket));
      job = new Job(runners, runners.get().run(witness));
      put(jobs, key, job, JOBS_KEPT);
    }
    return job;
  }

  private static <K, V> void put(Map<K, V> cache, K key, V value, int kept) {
    cache.put(key, value);
    if (cache.size() > kept) {
      cache.remove(cache.keySet().iterator().next());
    }
  }
}
