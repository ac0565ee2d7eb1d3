package org.seldom.framework;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.seldom.input.InputException;

/**
 * Joins the defaults, the modules on a class path and those given, each overriding the ones before.
 */
final class Wiring {
  private Wiring() {}

  static Injector injector(ClassLoader loader, Module... modules) {
    List<Module> listed = new ArrayList<>();
    try {
      ServiceLoader.load(SeldomModule.class, loader).forEach(listed::add);
    } catch (ServiceConfigurationError e) {
      throw new InputException("a module cannot be loaded: " + e.getMessage());
    }
    // A module that is both found and passed would register its names twice.
    listed.removeIf(
        module -> Arrays.stream(modules).anyMatch(given -> given.getClass() == module.getClass()));
    Module all = Modules.override(new DefaultsModule()).with(listed);
    for (Module module : modules) {
      all = Modules.override(all).with(module);
    }
    try {
      return Guice.createInjector(all);
    } catch (CreationException e) {
      throw miswired(e.getErrorMessages());
    }
  }

  static ClassLoader loader() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context == null ? Wiring.class.getClassLoader() : context;
  }

  static InputException miswired(Collection<Message> faults) {
    return new InputException(
        "the modules do not fit together: "
            + faults.stream()
                .map(fault -> fault.getMessage().lines().findFirst().orElse(""))
                .distinct()
                .collect(Collectors.joining(" "))
            + " Add or correct the binding in a module passed with the study.");
  }
}
