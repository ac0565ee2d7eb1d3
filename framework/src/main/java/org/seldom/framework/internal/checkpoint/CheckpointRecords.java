package org.seldom.framework.internal.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.seldom.input.InputException;
import org.seldom.input.Place;

/**
 * A checkpoint on disk: a heading, the study's record, and a record for each job. Only their places
 * are held in memory. It uses java.io, as an interrupt of the thread would close a channel.
 */
public final class CheckpointRecords {
  private static final byte[] MAGIC = "Seldom checkpoint\n".getBytes(US_ASCII);
  private static final int FORMAT = 1;
  private static final int HEADING = MAGIC.length + 2 * Integer.BYTES;

  /** A record's length before it and its checksum after it. */
  private static final int FRAME = 2 * Integer.BYTES;

  private static final int BUFFER = 1 << 16;

  private final Path file;
  private volatile Map<SavedJob.Key, Long> offsets = Map.of();

  public CheckpointRecords(Path file) {
    this.file = file;
  }

  /**
   * Checks the whole file, and shows each job, without its tallies.
   *
   * @return the study's record
   * @throws InputException if the file is foreign, newer or damaged
   */
  public Object scan(Consumer<SavedJob> each) throws IOException {
    long size = Files.size(file);
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER))) {
      checkKind(in);
      int jobs = in.readInt();
      byte[] record = read(in, size);
      Object study = CheckpointCodec.decodeTree(ByteBuffer.wrap(record));
      long offset = (long) HEADING + FRAME + record.length;
      Map<SavedJob.Key, Long> found = new LinkedHashMap<>();
      for (int i = 0; i < jobs; i++) {
        record = read(in, size - offset);
        SavedJob job = CheckpointCodec.decodeJob(ByteBuffer.wrap(record), false);
        found.put(job.key(), offset);
        each.accept(job);
        offset += FRAME + record.length;
      }
      if (offset != size || found.size() != jobs) {
        throw damaged("it is not as long as it says");
      }
      offsets = found;
      return study;
    } catch (EOFException | BufferUnderflowException e) {
      throw damaged("it ends too soon");
    }
  }

  private void checkKind(DataInputStream in) throws IOException {
    byte[] start = in.readNBytes(MAGIC.length);
    if (start.length == 0) {
      throw refusal("this file is empty, and so no checkpoint; delete it, or name another");
    }
    if (!Arrays.equals(start, Arrays.copyOf(MAGIC, start.length))) {
      throw refusal("this is not a Seldom checkpoint, or its start is damaged; name another file");
    }
    int format = in.readInt();
    if (format > FORMAT) {
      throw refusal(
          "this checkpoint has format "
              + format
              + ", and this Seldom reads up to format "
              + FORMAT
              + "; use the newer Seldom that wrote it, or name another file");
    }
    if (format < 1) {
      throw damaged("its format is " + format);
    }
  }

  synchronized Optional<SavedJob> find(SavedJob.Key key) throws IOException {
    Long offset = offsets.get(key);
    if (offset == null) {
      return Optional.empty();
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(offset);
      SavedJob job = CheckpointCodec.decodeJob(ByteBuffer.wrap(read(in, in.length())), true);
      if (!job.key().equals(key)) {
        throw damaged("something else changed it during the run");
      }
      return Optional.of(job);
    }
  }

  /** Replaces the file in one step, or not at all. One thread at a time may call this. */
  void save(byte[] study, Map<SavedJob.Key, byte[]> changed) throws IOException {
    Path temporary = temporary();
    try {
      Map<SavedJob.Key, Long> written;
      try (FileOutputStream bytes = new FileOutputStream(Files.createFile(temporary).toFile())) {
        PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (!Files.exists(file)) {
          // Somebody deleted it; the work from here on can still be kept.
          offsets = Map.of();
        } else if (old != null) {
          Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
        }
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(bytes, BUFFER));
        written = writeAll(study, changed, out);
        out.flush();
        bytes.getFD().sync();
      }
      synchronized (this) {
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        offsets = written;
      }
    } finally {
      Files.deleteIfExists(temporary);
    }
    try (FileChannel directory = FileChannel.open(file.resolveSibling(""))) {
      directory.force(true);
    } catch (IOException e) {
      // Not every system can sync a directory. A power cut then leaves the save before this one.
    }
  }

  private Map<SavedJob.Key, Long> writeAll(
      byte[] study, Map<SavedJob.Key, byte[]> changed, DataOutputStream out) throws IOException {
    Map<SavedJob.Key, Long> unchanged = new LinkedHashMap<>(offsets);
    unchanged.keySet().removeIf(changed::containsKey);
    out.write(MAGIC);
    out.writeInt(FORMAT);
    out.writeInt(unchanged.size() + changed.size());
    long offset = HEADING + write(study, out);
    Map<SavedJob.Key, Long> written = new LinkedHashMap<>();
    if (!unchanged.isEmpty()) {
      long size = Files.size(file);
      try (DataInputStream in =
          new DataInputStream(
              new BufferedInputStream(new FileInputStream(file.toFile()), BUFFER))) {
        long position = 0;
        for (Map.Entry<SavedJob.Key, Long> job : unchanged.entrySet()) {
          in.skipNBytes(job.getValue() - position);
          long length = write(read(in, size), out);
          written.put(job.getKey(), offset);
          position = job.getValue() + length;
          offset += length;
        }
      }
    }
    for (Map.Entry<SavedJob.Key, byte[]> job : changed.entrySet()) {
      written.put(job.getKey(), offset);
      offset += write(job.getValue(), out);
    }
    return written;
  }

  /** Removes what killed runs left half written, and proves that a save could begin. */
  public void prepareToSave() throws IOException {
    Pattern leftOver = Pattern.compile("\\." + Pattern.quote(name()) + "\\.[0-9a-f]{8}\\.tmp");
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(
            file.resolveSibling("").toAbsolutePath(),
            other -> leftOver.matcher(String.valueOf(other.getFileName())).matches())) {
      for (Path stale : files) {
        Files.deleteIfExists(stale);
      }
    }
    Files.delete(Files.createFile(temporary()));
  }

  private Path temporary() {
    int random = ThreadLocalRandom.current().nextInt() | Integer.MIN_VALUE;
    return file.resolveSibling("." + name() + "." + Integer.toHexString(random) + ".tmp");
  }

  private String name() {
    return String.valueOf(file.getFileName());
  }

  private static long write(byte[] record, DataOutputStream out) throws IOException {
    out.writeInt(record.length);
    out.write(record);
    out.writeInt(checksum(record));
    return (long) FRAME + record.length;
  }

  private byte[] read(DataInput in, long most) throws IOException {
    int length = in.readInt();
    if (length < 1 || length > most) {
      throw damaged("it is not as long as it says");
    }
    byte[] record = new byte[length];
    in.readFully(record);
    if (in.readInt() != checksum(record)) {
      throw damaged("a checksum does not match");
    }
    return record;
  }

  private static int checksum(byte[] record) {
    CRC32C sum = new CRC32C();
    sum.update(record);
    return (int) sum.getValue();
  }

  private InputException damaged(String sign) {
    return refusal(
        "the checkpoint is damaged (" + sign + "); restore a copy, or delete it to start afresh");
  }

  private InputException refusal(String problem) {
    return InputException.at(Place.of(file), problem);
  }
}
