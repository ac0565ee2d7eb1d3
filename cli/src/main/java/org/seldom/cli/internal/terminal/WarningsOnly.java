package org.seldom.cli.internal.terminal;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOP_FallbackServiceProvider;

/** Logs warnings and errors to standard error. It spares most commands the start of logback. */
public final class WarningsOnly extends NOP_FallbackServiceProvider {
  /** For SLF4J. */
  public WarningsOnly() {}

  @Override
  public ILoggerFactory getLoggerFactory() {
    return name -> new Printer();
  }

  private static final class Printer extends LegacyAbstractLogger {
    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return false;
    }

    @Override
    public boolean isInfoEnabled() {
      return false;
    }

    @Override
    public boolean isWarnEnabled() {
      return true;
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }

    @Override
    protected String getFullyQualifiedCallerName() {
      return "";
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level,
        @Nullable Marker marker,
        String pattern,
        Object @Nullable [] values,
        @Nullable Throwable thrown) {
      System.err.println(
          level.name().toLowerCase(Locale.ROOT)
              + ": "
              + MessageFormatter.basicArrayFormat(pattern, values));
    }
  }
}
