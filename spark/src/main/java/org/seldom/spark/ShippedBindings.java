package org.seldom.spark;

import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.spi.ElementSource;
import com.google.inject.spi.InstanceBinding;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Checkpoints;
import org.seldom.framework.Generators;
import org.seldom.framework.ProgressListener;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.StoppingRule;
import org.seldom.framework.Study;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.samplers.FixedSumMethod;

/**
 * The bindings that an executor would not find for itself. They travel as bytes, since their
 * classes may be a plug-in's.
 */
record ShippedBindings(byte[] bytes) implements Serializable {
  private static final String DEFAULTS = "org.seldom.framework.DefaultsModule";

  private static final Set<Key<?>> DRIVER_ONLY =
      Set.of(
          Key.get(Study.class),
          Key.get(BlockExecutor.class),
          Key.get(StoppingRule.class),
          Key.get(ProgressListener.class),
          Key.get(Checkpoints.class),
          Key.get(Boolean.class, com.google.inject.name.Names.named("report")),
          OnSpark.PLUGINS);

  private static final Set<Key<?>> SENT_AS_OBJECTS =
      Set.of(Key.get(Problem.class), Key.get(Generators.class), Key.get(FixedSumMethod.class));

  private record BoundObject<T>(Class<T> type, Object value) implements Module, Serializable {
    @Override
    public void configure(Binder binder) {
      binder.bind(type).toInstance(type.cast(value));
    }
  }

  private record ByClass(Class<? extends Module> type) implements Module, Serializable {
    @Override
    public void configure(Binder binder) {
      try {
        Constructor<? extends Module> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        binder.install(constructor.newInstance());
      } catch (ReflectiveOperationException e) {
        binder.addError(e);
      }
    }
  }

  /**
   * Takes the shared modules, and accounts for every other binding of the driver's.
   *
   * @throws InputException if one of them cannot reach the executors
   */
  static ShippedBindings of(Injector injector, List<Module> shared, List<Path> plugins)
      throws IOException {
    List<Module> modules = new ArrayList<>(shared.stream().map(ShippedBindings::portable).toList());
    Set<String> everywhere = new HashSet<>(Set.of(DEFAULTS, SharedModules.class.getName()));
    try (URLClassLoader loader = ShippedFiles.loader(plugins)) {
      ServiceLoader.load(SeldomModule.class, loader).stream()
          .forEach(found -> everywhere.add(found.type().getName()));
    }
    for (Binding<?> binding : injector.getBindings().values()) {
      List<String> origin = modulesBehind(binding);
      if (!origin.isEmpty()
          && !DRIVER_ONLY.contains(binding.getKey())
          && origin.stream().noneMatch(everywhere::contains)) {
        modules.add(asObject(binding, origin.get(0)));
      }
    }
    try {
      return new ShippedBindings(Wire.write(modules.toArray(Module[]::new)));
    } catch (NotSerializableException e) {
      throw new InputException(
          "a bound object or module cannot reach Spark's executors, because it holds a "
              + e.getMessage()
              + "; make that Serializable, or create it inside a module given to OnSpark.using");
    }
  }

  /** The module that declared a binding, then those that installed or overrode that one. */
  private static List<String> modulesBehind(Binding<?> binding) {
    List<String> names = new ArrayList<>();
    ElementSource source = binding.getSource() instanceof ElementSource known ? known : null;
    for (; source != null; source = source.getOriginalElementSource()) {
      names.addAll(0, source.getModuleClassNames());
    }
    return names.stream().filter(name -> !name.startsWith("com.google.inject.")).toList();
  }

  private static Module asObject(Binding<?> binding, String module) {
    Class<?> type = binding.getKey().getTypeLiteral().getRawType();
    boolean known = SENT_AS_OBJECTS.contains(binding.getKey());
    if (known
        && binding instanceof InstanceBinding<?> instance
        && instance.getInstance() instanceof Serializable value) {
      return new BoundObject<>(type, value);
    }
    throw new InputException(
        (known ? "the " + type.getSimpleName() + " bound by " : "the bindings of ")
            + module.replaceFirst("\\$\\$Lambda.*", "")
            + " would not reach Spark's executors; "
            + (known ? "bind a Serializable object, or " : "")
            + "give that module to OnSpark.using");
  }

  private static Module portable(Module module) {
    if (module instanceof Serializable) {
      return module;
    }
    Class<? extends Module> type = module.getClass();
    boolean stateless =
        Stream.<Class<?>>iterate(type, owner -> owner != null, Class::getSuperclass)
            .takeWhile(owner -> owner != SeldomModule.class)
            .filter(owner -> !owner.getName().startsWith("com.google.inject."))
            .flatMap(owner -> Arrays.stream(owner.getDeclaredFields()))
            .allMatch(field -> Modifier.isStatic(field.getModifiers()));
    if (stateless
        && !type.isHidden()
        && Arrays.stream(type.getDeclaredConstructors())
            .anyMatch(constructor -> constructor.getParameterCount() == 0)) {
      return new ByClass(type);
    }
    throw new InputException(
        "the module "
            + type.getName()
            + " cannot reach Spark's executors; make it Serializable, or a class with no fields and a constructor without parameters");
  }

  Module receive(ClassLoader loader) {
    return new SharedModules(List.of(Wire.read(bytes, Module[].class, loader)));
  }
}
