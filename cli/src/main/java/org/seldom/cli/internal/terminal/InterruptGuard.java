package org.seldom.cli.internal.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.seldom.framework.Interrupter;

/** While open, Ctrl-C stops the study and holds the JVM until the estimates have been written. */
public final class InterruptGuard implements AutoCloseable {
  /** A problem that is stuck in a run must not make the command impossible to stop. */
  private static final int MILLISECONDS_TO_STOP = 1500;

  private static final int SECONDS_TO_WRITE = 60;

  private final CountDownLatch stopped = new CountDownLatch(1);
  private final CountDownLatch written = new CountDownLatch(1);
  private final Thread hook;

  public InterruptGuard(Interrupter interrupter, Terminal terminal) {
    hook = new Thread(() -> hold(interrupter, terminal), "seldom-interrupt");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void hold(Interrupter interrupter, Terminal terminal) {
    interrupter.interrupt();
    try {
      if (!stopped.await(MILLISECONDS_TO_STOP, TimeUnit.MILLISECONDS)
          || !written.await(SECONDS_TO_WRITE, TimeUnit.SECONDS)) {
        terminal.tell("seldom: interrupted, and the study did not end in time to give its results");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Notes that only the writing is left. */
  public void studyEnded() {
    stopped.countDown();
  }

  @Override
  public void close() {
    stopped.countDown();
    written.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      // The hook is running, and has just been released.
    }
  }
}
