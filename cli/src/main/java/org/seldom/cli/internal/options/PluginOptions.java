package org.seldom.cli.internal.options;

import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Names;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.terminal.ExitStatus;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.input.InputException;
import org.seldom.input.Place;
import org.seldom.samplers.FixedSumMethod;
import picocli.CommandLine.Option;

/** The option {@code --plugin}, and the injector that knows what those jars register. */
public final class PluginOptions {
  private static final String SERVICES = "META-INF/services/" + SeldomModule.class.getName();

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      order = 900,
      description =
          "Add the problems and estimators of a jar, or of a project's folder, which is compiled if it has changed. Repeatable.")
  private List<Path> jars = new ArrayList<>();

  private @Nullable ClassLoader loader;
  private @Nullable List<Path> built;

  List<Path> jars() {
    if (built == null) {
      List<Path> given =
          jars.stream().map(jar -> jar.toAbsolutePath().normalize()).distinct().toList();
      List<Path> libraries = given.stream().filter(jar -> !ProjectJar.isProject(jar)).toList();
      built =
          given.stream()
              .map(jar -> libraries.contains(jar) ? jar : ProjectJar.of(jar, libraries))
              .toList();
    }
    return built;
  }

  /** An injector with the built-in modules, the plug-ins' and these. */
  public Injector injector(Module... modules) {
    List<Module> all = new ArrayList<>(List.of(modules));
    if (all.isEmpty()) {
      return Seldom.injector(loader());
    }
    // Each module passed costs a pass over all bindings, so this one joins the first.
    Module first = all.get(0);
    all.set(
        0,
        binder -> {
          binder.install(first);
          binder
              .bind(new TypeLiteral<List<Path>>() {})
              .annotatedWith(Names.named("plugins"))
              .toInstance(jars());
        });
    return Seldom.injector(loader(), all.toArray(Module[]::new));
  }

  /** The ways to draw given a sum that an injector's modules have registered. */
  public static Map<String, FixedSumMethod> samplers(Injector injector) {
    return injector.getInstance(new Key<Map<String, FixedSumMethod>>() {});
  }

  private ClassLoader loader() {
    if (loader == null) {
      ClassLoader own = PluginOptions.class.getClassLoader();
      loader = jars.isEmpty() ? own : new URLClassLoader(checkedUrls(), own);
    }
    return loader;
  }

  /** A jar with no module is taken for a library of the others, but one must have a module. */
  private URL[] checkedUrls() {
    List<URL> urls = new ArrayList<>();
    boolean anyModule = false;
    for (Path jar : jars()) {
      if (!Files.exists(jar)) {
        throw InputException.at(
            Place.of(jar), "no such plug-in; give a jar, or the folder of a project");
      }
      try {
        anyModule |= listsModules(jar);
        urls.add(jar.toUri().toURL());
      } catch (IOException e) {
        throw InputException.at(
            Place.of(jar), "cannot read the plug-in as a jar: " + ExitStatus.reason(e));
      }
    }
    if (!anyModule) {
      throw InputException.at(
          Place.of(jars.get(0)),
          "the plug-in has no Seldom module; name its SeldomModule class in " + SERVICES);
    }
    return urls.toArray(URL[]::new);
  }

  private static boolean listsModules(Path jar) throws IOException {
    if (Files.isDirectory(jar)) {
      return Files.exists(jar.resolve(SERVICES)) && Files.size(jar.resolve(SERVICES)) > 0;
    }
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.getEntry(SERVICES) != null && file.getEntry(SERVICES).getSize() != 0;
    }
  }
}
