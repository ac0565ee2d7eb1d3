package org.seldom.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.concurrent.ThreadLocalRandom;
import org.seldom.input.InputException;
import org.seldom.input.Place;

/** A file that is checked before the work begins, and replaced in one step when it is done. */
public final class OutputFile {
  private static final int MOST_LINKS = 40;

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private final Path file;

  private OutputFile(Path file) {
    this.file = file;
  }

  /**
   * Checks that a file can be written.
   *
   * @param option the option that named the file, for messages
   * @param taken files that must not be overwritten: the inputs, and the other outputs
   * @throws InputException if the file cannot be written, or is one of those
   */
  public static OutputFile checked(String option, Path file, Collection<Path> taken) {
    OutputFile output = new OutputFile(file);
    try {
      output.check(taken);
    } catch (IOException e) {
      throw InputException.at(
          Place.of(option), "cannot write " + file + ": " + ExitStatus.reason(e));
    }
    return output;
  }

  private void check(Collection<Path> taken) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a directory; name a file");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new IOException("permission denied");
    }
    if (isStream()) {
      return;
    }
    Path target = target(file);
    for (Path other : taken) {
      if ((Files.exists(target) && Files.exists(other))
          ? Files.isSameFile(target, other)
          : target.normalize().equals(target(other).normalize())) {
        throw new IOException("this command also uses that file; choose another name");
      }
    }
    if (!Files.isDirectory(target.resolveSibling(""))) {
      throw new IOException("there is no directory " + target.getParent() + "; create it first");
    }
    Files.delete(Files.createFile(temporary(target)));
  }

  /** Writes the content in UTF-8. If that fails, the file stays as it was. */
  public void write(Content content) {
    try {
      if (isStream()) {
        writeInPlace(content);
      } else {
        replace(target(file), content);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file, e);
    }
  }

  /** Writes to standard output. */
  public static void print(Content content, Terminal terminal) {
    try {
      encode(content, terminal.out());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to standard output", e);
    }
  }

  private static void encode(Content content, OutputStream bytes) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
    content.writeTo(out);
    out.flush();
  }

  private void writeInPlace(Content content) throws IOException {
    // Opening these anew would lose the position that the shell shares with later commands.
    if (file.equals(Path.of("/dev/stdout")) || file.equals(Path.of("/dev/stderr"))) {
      FileDescriptor stream = file.endsWith("stdout") ? FileDescriptor.out : FileDescriptor.err;
      encode(content, new FileOutputStream(stream));
      return;
    }
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
      encode(content, out);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path temporary = temporary(target);
    try {
      try (FileChannel channel =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        PosixFileAttributeView old =
            Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
        }
        encode(content, Channels.newOutputStream(channel));
        channel.force(false);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** A device, a named pipe or an open descriptor, none of which may be replaced. */
  private boolean isStream() {
    String name = file.toAbsolutePath().normalize().toString();
    return Files.exists(file)
        && (!Files.isRegularFile(file) || name.matches("/dev/(std(out|err)|fd/.*)|/proc/.*/fd/.*"));
  }

  /** The file behind any symbolic links, which need not exist yet. */
  private static Path target(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its symbolic links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  /** At least as long as the target's name, so that a name too long is found by the check. */
  private static Path temporary(Path target) {
    String name = ".seldom-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    int missing = String.valueOf(target.getFileName()).getBytes(UTF_8).length - name.length();
    return target.resolveSibling(name + "_".repeat(Math.max(0, missing)));
  }
}
