package org.seldom.framework;

import com.google.inject.Binder;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.internal.checkpoint.CheckpointCodec;
import org.seldom.framework.internal.checkpoint.CheckpointLock;
import org.seldom.framework.internal.checkpoint.CheckpointRecords;
import org.seldom.framework.internal.checkpoint.CheckpointWriter;
import org.seldom.framework.internal.checkpoint.FileCheckpoints;
import org.seldom.framework.internal.checkpoint.SavedJob;
import org.seldom.framework.internal.checkpoint.StoredCheckpoints;
import org.seldom.framework.internal.checkpoint.StudyDifferences;
import org.seldom.framework.internal.checkpoint.StudyIdentity;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.input.InputException;
import org.seldom.input.Place;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * A study whose work is kept in a file, so that a later run goes on from it and ends with the same
 * digits. Pass it to {@link Seldom#run} in place of the study, and close it afterwards.
 *
 * <p>That run throws an {@link InputException}, and leaves the file alone, if the file belongs to
 * another study. A save that fails draws a warning, and neither stops the run nor harms the file.
 */
public final class CheckpointFile implements Module, AutoCloseable {
  private static final Duration INTERVAL = Duration.ofSeconds(2);
  private static final int DIFFERENCES_SHOWN = 5;
  private static final int MOST_LINKS = 40;

  private final Place place;
  private final Consumer<String> notes;
  private final Duration interval;
  private final CheckpointLock lock;
  private final CheckpointRecords records;
  private final Set<String> otherVersions = new TreeSet<>();
  private Study study;
  private @Nullable Map<?, ?> savedStudy;
  private int savedJobs;
  private int savedCalls;
  private long savedRuns;
  private double savedSeconds;
  private @Nullable CheckpointWriter writer;
  private boolean closed;

  private CheckpointFile(
      Path file, Path real, Study study, Consumer<String> notes, Duration interval)
      throws IOException {
    this.place = Place.of(file);
    this.study = study;
    this.notes = notes;
    this.interval = interval;
    records = new CheckpointRecords(real);
    lock =
        CheckpointLock.take(real)
            .orElseThrow(
                () ->
                    InputException.at(
                        Place.of(file),
                        "another run is using this checkpoint; wait for it, or name another file"));
  }

  /**
   * Takes the file, which need not exist, for this process. What is resumed, and any trouble in
   * saving, is logged.
   *
   * @throws InputException if the file cannot be written, is in use, or is no sound checkpoint
   */
  public static CheckpointFile open(Path file, Study study) {
    return open(
        file,
        study,
        note ->
            LoggerFactory.getLogger(CheckpointFile.class)
                .atLevel(note.startsWith("warning") ? Level.WARN : Level.INFO)
                .log(note));
  }

  /** The same, with each line for the user passed to {@code notes}, from any thread. */
  public static CheckpointFile open(Path file, Study study, Consumer<String> notes) {
    return open(file, study, notes, INTERVAL);
  }

  static CheckpointFile open(Path file, Study study, Consumer<String> notes, Duration interval) {
    try {
      Path real = writableTarget(file);
      CheckpointFile checkpoint = new CheckpointFile(file, real, study, notes, interval);
      try {
        checkpoint.load(real);
      } catch (IOException | RuntimeException | Error e) {
        checkpoint.close();
        throw e;
      }
      return checkpoint;
    } catch (IOException e) {
      throw InputException.at(Place.of(file), "cannot keep a checkpoint here: " + reason(e));
    }
  }

  /** The file behind any symbolic links, which need not exist yet. */
  private static Path writableTarget(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its symbolic links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IOException(
          (Files.isDirectory(target) ? "it is a directory" : "it is a device or a pipe")
              + "; name a file");
    }
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    Path directory = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(directory)) {
      throw new IOException("there is no directory " + directory + "; create it first");
    }
    return directory.toRealPath().resolve(target.getFileName());
  }

  private void load(Path file) throws IOException {
    if (Files.exists(file) && records.scan(this::count) instanceof Map<?, ?> saved) {
      savedStudy = saved;
      if (study.seedWasDrawn()) {
        study = study.with("seed", "" + StudyDifferences.part(saved, "keys").get("seed"));
      }
    }
    records.prepareToSave();
  }

  private void count(SavedJob job) {
    if (job.key().isCall()) {
      savedCalls++;
      return;
    }
    savedJobs++;
    savedRuns += job.state().estimate().runs();
    savedSeconds += job.state().seconds();
    if (!job.version().equals(FileCheckpoints.VERSION)) {
      otherVersions.add(job.version());
    }
  }

  /** The study; if it gave no seed, with the one in the file. */
  public Study study() {
    return study;
  }

  /** Binds the study and its {@link Checkpoints}. */
  @Override
  public void configure(Binder binder) {
    binder.install(study);
    Provider<Injector> injector = binder.getProvider(Injector.class);
    Provider<Checkpoints> checkpoints = () -> begin(injector.get());
    binder.bind(Checkpoints.class).toProvider(checkpoints).in(Scopes.SINGLETON);
  }

  private synchronized Checkpoints begin(Injector injector) {
    if (closed || writer != null) {
      throw new InputException("a CheckpointFile serves one run; open " + place + " again");
    }
    StudyIdentity identity = injector.getInstance(StudyIdentity.class);
    Map<String, Object> now;
    try {
      now = identity.describe();
    } catch (IOException e) {
      throw InputException.at(place, "cannot read the study's files to compare them: " + e);
    }
    if (savedStudy != null) {
      requireSame(StudyDifferences.between(savedStudy, now, injector.getInstance(Catalog.class)));
      tellWhatIsResumed();
    }
    writer =
        new CheckpointWriter(records, CheckpointCodec.encodeTree(now), interval, this::tellHealth);
    writer.start();
    return new StoredCheckpoints(
        new FileCheckpoints(
            writer,
            identity,
            injector.getInstance(Scenarios.class),
            injector.getInstance(new Key<Optional<StoppingRule>>() {}),
            this::warn));
  }

  private void requireSame(List<String> differences) {
    if (!differences.isEmpty()) {
      int shown = Math.min(differences.size(), DIFFERENCES_SHOWN);
      throw InputException.at(
          place,
          "this checkpoint belongs to another study:\n  "
              + String.join("\n  ", differences.subList(0, shown))
              + (shown < differences.size()
                  ? "\n  and " + (differences.size() - shown) + " more"
                  : "")
              + "\nUndo the change to go on from it, or name another file to start afresh.");
    }
  }

  private void tellWhatIsResumed() {
    notes.accept(
        savedCalls > 0
            ? String.format(
                Locale.ROOT,
                "resuming from %s: %,d calls, seed %d",
                place,
                savedCalls,
                study.seed())
            : String.format(
                Locale.ROOT,
                "resuming from %s: %,d runs of %,d %s, %,.1f s of work, seed %d",
                place,
                savedRuns,
                savedJobs,
                savedJobs == 1 ? "job" : "jobs",
                savedSeconds,
                study.seed()));
    if (!otherVersions.isEmpty()) {
      warn(
          "the saved runs were made by Seldom "
              + String.join(" and ", otherVersions)
              + ", so the digits may differ from those of an uninterrupted run");
    }
  }

  private void tellHealth(Optional<Exception> failure) {
    if (failure.isPresent()) {
      warn(
          "cannot save the checkpoint "
              + place
              + ": "
              + reason(failure.get())
              + "; any earlier save is kept, and the run goes on");
    } else {
      notes.accept("the checkpoint " + place + " is being saved again");
    }
  }

  private void warn(String warning) {
    notes.accept("warning: " + warning);
  }

  private static String reason(Exception e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    return Objects.toString(
        e instanceof FileSystemException file ? file.getReason() : e.getMessage(), e.toString());
  }

  /** Saves the work of a run that has ended, in whatever way, and releases the file. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      if (writer != null && !writer.close()) {
        warn("the checkpoint " + place + " lacks this run's latest work");
      }
    } finally {
      lock.release();
    }
  }
}
