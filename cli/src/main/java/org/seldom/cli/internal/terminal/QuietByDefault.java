package org.seldom.cli.internal.terminal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;

/** Keeps debug lines out of a program that runs against the jar. Its own logback.xml still wins. */
public final class QuietByDefault extends ContextAwareBase implements Configurator {
  /** For the service loader. */
  public QuietByDefault() {}

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    loggers.getLogger(org.slf4j.Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
    return ExecutionStatus.INVOKE_NEXT_IF_ANY;
  }
}
