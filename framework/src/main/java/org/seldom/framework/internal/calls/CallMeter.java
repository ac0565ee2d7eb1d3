package org.seldom.framework.internal.calls;

import com.google.inject.Inject;
import com.google.inject.Provider;
import com.google.inject.Singleton;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.ProgressListener;
import org.seldom.framework.problem.CallBudget;
import org.seldom.framework.problem.NotApplicableException;

/**
 * Counts the calls of a study's model, and refuses those beyond the limit. The jobs and findings at
 * a point of the sweep take turns, and each may spend its share of what those before it have left.
 */
@Singleton
public final class CallMeter implements CallBudget {
  public static final long UNLIMITED = Long.MAX_VALUE;
  public static final String USED_UP =
      "its share of the calls is used up; raise calls, or use auto alone";
  private static final long PROGRESS_NANOS = 100_000_000;

  /** An executor on Spark reads the study, which needs this meter. */
  private final Provider<BlockExecutor> executor;

  private final ProgressListener listener;
  private final AtomicLong made = new AtomicLong();
  private volatile long allowed = UNLIMITED;
  private volatile boolean hasRefused;
  private volatile long lastProgress;
  private long pool = UNLIMITED;
  private int shares;
  private long ofEarlierReplications;
  private long mostOfAReplication;

  @Inject
  CallMeter(Provider<BlockExecutor> executor, ProgressListener listener) {
    this.executor = executor;
    this.listener = listener;
  }

  /** Starts a point of the sweep, whose limit is split into so many shares. */
  public void divide(long limit, int among) {
    pool = limit;
    shares = among;
  }

  /** Starts a turn that has so many of the shares. */
  public void beginTurn(int claim) {
    allowed = pool == UNLIMITED || claim >= shares ? pool : pool / shares * claim;
    made.set(0);
    hasRefused = false;
    ofEarlierReplications = 0;
    mostOfAReplication = 0;
  }

  /** Each replication has the turn's calls to itself. */
  public void nextReplication() {
    mostOfAReplication = Math.max(mostOfAReplication, made.get());
    ofEarlierReplications += made.getAndSet(0);
    hasRefused = false;
  }

  /** Gives up so many shares, and says how many calls the turn made. */
  public long endTurn(int claim) {
    nextReplication();
    pool -= pool == UNLIMITED ? 0 : mostOfAReplication;
    shares -= claim;
    return ofEarlierReplications;
  }

  /** The calls of the present replication. */
  public long made() {
    return made.get();
  }

  @Override
  public long left() {
    return allowed - made.get();
  }

  /** Whether a call of the present replication was beyond the limit. */
  public boolean hasRefused() {
    return hasRefused;
  }

  void take() {
    if (made.getAndUpdate(count -> Math.min(allowed, count + 1)) >= allowed) {
      hasRefused = true;
      throw new NotApplicableException(USED_UP);
    }
    long now = System.nanoTime();
    if (lastProgress == 0 || now - lastProgress >= PROGRESS_NANOS) {
      lastProgress = now;
      listener.called(
          made(), allowed == UNLIMITED ? OptionalLong.empty() : OptionalLong.of(left()));
    }
  }

  @Override
  public void inParallel(int count, IntConsumer task) {
    LocalWork.run(executor.get(), count, task);
  }
}
