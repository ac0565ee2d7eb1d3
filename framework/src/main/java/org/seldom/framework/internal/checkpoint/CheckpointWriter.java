package org.seldom.framework.internal.checkpoint;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;

/** Saves jobs' states on a thread of its own, so that the runs do not wait for the disk. */
public final class CheckpointWriter {
  /** How long a save waits for the running job to reach the end of a round. */
  private static final long OFFER_NANOS = 200_000_000;

  /** A pause is at least this many times the last save, so a huge file costs little of the run. */
  private static final int PAUSE_PER_SAVE = 10;

  private final CheckpointRecords records;
  private final byte[] study;
  private final long intervalNanos;
  private final Consumer<Optional<Exception>> onChangeOfHealth;
  private final long mostUnsavedBytes = Runtime.getRuntime().maxMemory() / 8;
  private final Map<SavedJob.Key, byte[]> unsaved = new LinkedHashMap<>();
  private final Object saving = new Object();
  private long unsavedBytes;
  private boolean failing;
  private boolean closed;
  private volatile boolean due;

  /**
   * @param onChangeOfHealth gets the cause when saves begin to fail, and nothing when they work
   *     again
   */
  public CheckpointWriter(
      CheckpointRecords records,
      byte[] study,
      Duration interval,
      Consumer<Optional<Exception>> onChangeOfHealth) {
    this.records = records;
    this.study = study;
    this.intervalNanos = interval.toNanos();
    this.onChangeOfHealth = onChangeOfHealth;
  }

  public void start() {
    Thread thread = new Thread(this::saveNowAndThen, "seldom-checkpoint");
    thread.setDaemon(true);
    thread.start();
  }

  boolean isDue() {
    return due;
  }

  void offer(SavedJob job) {
    byte[] record = CheckpointCodec.encodeJob(job);
    if (isFull() && !isFailing()) {
      save();
    }
    synchronized (this) {
      // While the disk fails, memory must not fill up in its place.
      if (!isFull() || unsaved.containsKey(job.key())) {
        byte[] older = unsaved.put(job.key(), record);
        unsavedBytes += record.length - (older == null ? 0 : older.length);
      }
      if (due || isHalfFull()) {
        due = false;
        notifyAll();
      }
    }
  }

  Optional<SavedJob> find(SavedJob.Key key) throws IOException {
    byte[] record = unsaved(key);
    return record == null
        ? records.find(key)
        : Optional.of(CheckpointCodec.decodeJob(ByteBuffer.wrap(record), true));
  }

  /** Saves what has been offered, and says whether the file now has it. */
  boolean save() {
    synchronized (saving) {
      Map<SavedJob.Key, byte[]> batch = copyOfUnsaved();
      if (batch.isEmpty()) {
        return true;
      }
      Exception failure = null;
      try {
        records.save(study, batch);
      } catch (IOException | InputException e) {
        failure = e;
      }
      if (settle(failure == null ? batch : Map.of(), failure != null)) {
        onChangeOfHealth.accept(Optional.ofNullable(failure));
      }
      return failure == null;
    }
  }

  /** Saves for the last time. */
  public boolean close() {
    synchronized (saving) {
      boolean saved = save();
      synchronized (this) {
        closed = true;
        unsaved.clear();
        notifyAll();
      }
      return saved;
    }
  }

  private void saveNowAndThen() {
    long pause = intervalNanos;
    try {
      while (awaitTurn(pause)) {
        long start = System.nanoTime();
        save();
        pause = Math.max(intervalNanos, PAUSE_PER_SAVE * (System.nanoTime() - start));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean awaitTurn(long pause) throws InterruptedException {
    await(pause, () -> isHalfFull() && !failing);
    due = true;
    do {
      await(OFFER_NANOS, () -> !due);
    } while (due && unsaved.isEmpty() && !closed);
    return !closed;
  }

  private synchronized void await(long nanos, BooleanSupplier sooner) throws InterruptedException {
    long end = System.nanoTime() + nanos;
    while (!closed && !sooner.getAsBoolean() && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
  }

  /** Forgets what was saved, unless it has been replaced, and says whether the health changed. */
  private synchronized boolean settle(Map<SavedJob.Key, byte[]> saved, boolean failed) {
    saved.forEach(
        (key, record) -> {
          if (unsaved.remove(key, record)) {
            unsavedBytes -= record.length;
          }
        });
    boolean changed = failing != failed;
    failing = failed;
    return changed;
  }

  private synchronized Map<SavedJob.Key, byte[]> copyOfUnsaved() {
    return closed ? Map.of() : new LinkedHashMap<>(unsaved);
  }

  private synchronized byte @Nullable [] unsaved(SavedJob.Key key) {
    return unsaved.get(key);
  }

  private synchronized boolean isFull() {
    return unsavedBytes > mostUnsavedBytes;
  }

  private synchronized boolean isHalfFull() {
    return unsavedBytes > mostUnsavedBytes / 2;
  }

  private synchronized boolean isFailing() {
    return failing;
  }
}
