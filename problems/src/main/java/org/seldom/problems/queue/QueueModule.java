package org.seldom.problems.queue;

import org.seldom.framework.SeldomModule;

/** Registers {@code queue}. */
public final class QueueModule extends SeldomModule {
  /** For the service loader. */
  public QueueModule() {}

  @Override
  protected void configure() {
    problem("queue", StationaryQueue.class, (queue, warnings) -> queue);
  }
}
