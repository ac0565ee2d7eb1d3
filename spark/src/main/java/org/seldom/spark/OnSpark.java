package org.seldom.spark;

import com.google.inject.Binder;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.name.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Checkpoints;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.input.InputException;

/**
 * Binds a {@link BlockExecutor} that runs blocks on Spark, with the digits of a local run. Pass it
 * to {@link Seldom#run} after the study.
 *
 * <p>The study and its input files travel to the executors, as does a {@code Problem}, {@code
 * Generators} or {@code FixedSumMethod} that is bound to a serializable object. Any other binding
 * that could change a run must come from a module given to {@link #using}, or the run throws an
 * {@link InputException}.
 */
public final class OnSpark implements Module {
  static final Key<List<Path>> PLUGINS =
      new Key<List<Path>>() {}.withAnnotation(Names.named("plugins"));

  private final Supplier<JavaSparkContext> context;
  private final List<Module> modules;

  OnSpark(Supplier<JavaSparkContext> context, List<Module> modules) {
    this.context = context;
    this.modules = modules;
  }

  /**
   * Runs on a context, which stays the caller's to stop.
   *
   * @param modules installed here and on each executor, each overriding those before it. Each is
   *     serializable, or else has no fields and a constructor without parameters
   */
  public static OnSpark using(JavaSparkContext context, Module... modules) {
    return new OnSpark(() -> context, List.of(modules));
  }

  @Override
  public void configure(Binder binder) {
    binder.install(new SharedModules(modules));
    Provider<Injector> injector = binder.getProvider(Injector.class);
    Provider<BlockExecutor> executor = () -> connect(injector.get());
    binder.bind(BlockExecutor.class).toProvider(executor).in(Scopes.SINGLETON);
  }

  /** Bad input and a wrong checkpoint are found before the cluster is asked for anything. */
  private BlockExecutor connect(Injector injector) {
    List<Path> files = injector.getInstance(Scenarios.class).checkAll();
    injector.getInstance(new Key<Optional<Checkpoints>>() {});
    List<Path> plugins =
        injector.getExistingBinding(PLUGINS) == null ? List.of() : injector.getInstance(PLUGINS);
    try {
      ShippedBindings bindings = ShippedBindings.of(injector, modules, plugins);
      ShippedFiles.requireRegular(files);
      Object study = ShippedStudy.pack(injector.getInstance(Study.class).definition(), files);
      Shipment shipment = new Shipment(study, plugins.size(), bindings);
      return new SparkExecutor(context, spark -> shipment.send(files, plugins, spark));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot pack the study for Spark", e);
    }
  }
}
