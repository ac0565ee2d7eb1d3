package org.seldom.problems.queue;

import org.seldom.framework.SeldomModule;
import org.seldom.framework.internal.study.OnlyNames;

/** Registers {@code queue}. */
public final class QueueModule extends SeldomModule implements OnlyNames {
  /** For the service loader. */
  public QueueModule() {}

  @Override
  protected void configure() {
    problem("queue", StationaryQueue.class, (queue, warnings) -> queue);
  }
}
