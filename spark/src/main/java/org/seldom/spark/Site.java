package org.seldom.spark;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.inject.Injector;
import com.google.inject.Module;
import java.io.IOException;
import java.net.URLClassLoader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.seldom.framework.Block;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.Catalog;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyRunner;
import org.seldom.framework.Work;
import org.seldom.framework.internal.study.Scenarios;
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
  private final URLClassLoader loader;
  private final StudyRunner runner;
  private final Scenarios scenarios;
  private final Map<JobKey, Job> jobs = new LinkedHashMap<>(4, 0.75f, true);

  private Site(Shipment.Receipt receipt) throws IOException {
    Shipment shipment = receipt.collect();
    copies = ShippedFiles.receive(receipt.archive(), shipment.plugins());
    loader = ShippedFiles.loader(copies.plugins());
    Module bindings = shipment.bindings().receive(loader);
    Study study =
        ShippedStudy.unpack(
            shipment.study(), () -> Seldom.injector(loader, bindings).getInstance(Catalog.class));
    Injector injector =
        Seldom.injector(
            loader,
            study,
            bindings,
            binder -> binder.bind(OnSpark.PLUGINS).toInstance(copies.plugins()));
    runner = Seldom.runner(injector);
    scenarios = injector.getInstance(Scenarios.class);
  }

  static synchronized Site of(Shipment.Receipt shipment) throws IOException {
    Site site = SITES.get(shipment.name());
    if (site == null) {
      site = new Site(shipment);
      SITES.put(shipment.name(), site);
      if (SITES.size() > STUDIES_KEPT) {
        // It may still be running, so its files stay.
        SITES.remove(SITES.keySet().iterator().next());
      }
    }
    return site;
  }

  /** Drops a study that has ended, with its copies of files. */
  static synchronized void forget(String name) throws IOException {
    Site site = SITES.remove(name);
    if (site != null) {
      site.scenarios.close();
      site.loader.close();
      MoreFiles.deleteRecursively(site.copies.root(), RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /**
   * @throws CancellationException if {@code mayGoOn} turns false during the job's pilot
   */
  synchronized Job job(Work.Ticket ticket, Block witness, BooleanSupplier mayGoOn) {
    JobKey key = new JobKey(ticket, witness);
    Job job = jobs.get(key);
    if (job == null) {
      Supplier<BlockRunner> runners =
          OpenedFiles.redirecting(copies::of, () -> runner.blockRunner(ticket, mayGoOn));
      job = new Job(runners, runners.get().run(witness));
      jobs.put(key, job);
      if (jobs.size() > JOBS_KEPT) {
        jobs.remove(jobs.keySet().iterator().next());
      }
    }
    return job;
  }
}
