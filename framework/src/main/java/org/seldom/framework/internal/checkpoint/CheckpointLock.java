package org.seldom.framework.internal.checkpoint;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps a checkpoint to one run at a time. The lock is on a file beside it, as each save replaces
 * the checkpoint itself. The system releases it however the process ends.
 */
public final class CheckpointLock {
  /** Closing a second channel to a file would release this process's lock on it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private CheckpointLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /** Empty if another run has the checkpoint, whose path must be the real one. */
  public static Optional<CheckpointLock> take(Path checkpoint) throws IOException {
    Path file = checkpoint.resolveSibling("." + checkpoint.getFileName() + ".lock");
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    Optional<CheckpointLock> lock = Optional.empty();
    try {
      lock = lock(file);
      return lock;
    } finally {
      if (lock.isEmpty()) {
        HELD.remove(file);
      }
    }
  }

  private static Optional<CheckpointLock> lock(Path file) throws IOException {
    try {
      Files.createFile(file);
    } catch (FileAlreadyExistsException e) {
      // It is left from a killed run, or belongs to a live one: the lock tells which.
    }
    try {
      Object before = identity(file);
      FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
      boolean ours = false;
      try {
        // A run that was just ending may have deleted the file that was opened.
        ours = tryLock(channel) && Objects.equals(before, identity(file));
        return ours ? Optional.of(new CheckpointLock(file, channel)) : Optional.empty();
      } finally {
        if (!ours) {
          channel.close();
        }
      }
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException e) {
      // Some network file systems have no locks. Saves are whole files there too.
      return true;
    }
  }

  private static Object identity(Path file) throws IOException {
    return Objects.requireNonNullElse(
        Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file);
  }

  public void release() {
    try (channel) {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // A lock file that nobody holds does no harm.
    } finally {
      HELD.remove(file);
    }
  }
}
