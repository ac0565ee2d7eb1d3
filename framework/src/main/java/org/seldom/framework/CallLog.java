package org.seldom.framework;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.inject.Inject;
import com.google.inject.Provider;
import com.google.inject.Singleton;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.seldom.framework.internal.checkpoint.JobStore;
import org.seldom.samplers.internal.Lazy;

/**
 * Keeps a costly model's calls in the study's checkpoint, so that a resumed study does not pay for
 * them again. Have it injected into the problem's factory. Without a {@link CheckpointFile} it
 * keeps nothing.
 */
@Singleton
public final class CallLog {
  private final Lazy<JobStore> store;
  private volatile boolean isUsed;

  /** The checkpoint is opened late, since that reads the problem, whose factory needs this. */
  @Inject
  CallLog(Provider<Optional<Checkpoints>> checkpoints) {
    store = new Lazy<>(() -> checkpoints.get().map(JobStore::of).orElse(JobStore.NONE));
  }

  /**
   * The outputs that were kept for these inputs, or else those of a new call. Safe from any thread.
   *
   * @param model tells this function of the inputs from the study's others
   */
  public double[] outputs(String model, double[] inputs, Supplier<double[]> call) {
    isUsed = true;
    if (store.get().equals(JobStore.NONE)) {
      return call.get();
    }
    Hasher hasher = Hashing.sha256().newHasher().putUnencodedChars(model);
    Arrays.stream(inputs).forEach(hasher::putDouble);
    String digest = hasher.hash().toString().substring(0, 32);
    return store
        .get()
        .findCall(digest)
        .orElseGet(
            () -> {
              double[] outputs = call.get();
              store.get().saveCall(digest, outputs.clone());
              return outputs;
            });
  }

  /** Whether a checkpoint is kept, and the problem has passed no call through it. */
  boolean isBypassed() {
    return !isUsed && !store.get().equals(JobStore.NONE);
  }
}
