package org.seldom.cli.internal.terminal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import java.util.Locale;
import org.slf4j.LoggerFactory;

/** Sends logs to standard error. It is set up in code, since parsing XML would slow the start. */
public final class Logging {
  private Logging() {}

  /** Whether {@code --debug} was given. */
  public static boolean isDebug() {
    return LoggerFactory.getLogger(Logging.class).isDebugEnabled();
  }

  public static void configure(Terminal terminal, boolean debug) {
    // A host such as Spark brings its own back end, and a user may bring a configuration.
    if (WarningsOnly.class.getName().equals(System.getProperty("slf4j.provider"))
        || System.getProperty("logback.configurationFile") != null
        || !(LoggerFactory.getILoggerFactory() instanceof LoggerContext context)) {
      return;
    }
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            String level = event.getLevel().toString().toLowerCase(Locale.ROOT);
            terminal.tell(level + ": " + event.getFormattedMessage());
            if (debug && event.getThrowableProxy() != null) {
              terminal.tell(ThrowableProxyUtil.asString(event.getThrowableProxy()));
            }
          }
        };
    appender.setContext(context);
    appender.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.detachAndStopAllAppenders();
    root.addAppender(appender);
    root.setLevel(debug ? Level.DEBUG : Level.WARN);
  }
}
