package org.seldom.cli;

import com.google.inject.Guice;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.OptionalBinder;

/** Starts Guice on another core while the arguments are parsed. */
final class WarmUp {
  private WarmUp() {}

  /** Returns what waits for it. Two threads that initialise the same classes could deadlock. */
  static Runnable start() {
    Thread thread = new Thread(WarmUp::load, "seldom-warm-up");
    thread.setDaemon(true);
    thread.start();
    return () -> {
      try {
        thread.join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    };
  }

  private static void load() {

    Guice.createInjector(
        binder -> {
          MapBinder.newMapBinder(binder, String.class, Integer.class).addBinding("").toInstance(0);
          OptionalBinder.newOptionalBinder(binder, String.class);
        });
  }
}
