package org.seldom.framework.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.seldom.framework.Estimate;
import org.seldom.framework.TracePoint;
import org.seldom.framework.internal.interval.Earlier;

/**
 * The contents of a checkpoint's records in format 1. Files in this format exist, so anything but
 * an addition at a record's end needs a new number.
 *
 * <p>Numbers are big-endian. A text is an int length and UTF-8. A file is the line {@code Seldom
 * checkpoint}, an int format, an int count of jobs, the study's record and a record for each job. A
 * record is an int length, the content, and its CRC-32C.
 *
 * <p>The study's record is a tree: {@code T} and a text; {@code L}, an int count and trees; or
 * {@code M}, an int count and pairs of a text and a tree. {@link StudyIdentity} says what it holds.
 *
 * <p>A job's record holds, in order:
 *
 * <ol>
 *   <li>its {@link SavedJob.Key}: two ints, a text and two ints;
 *   <li>Seldom's version, and as a double the precision asked for, or 0;
 *   <li>an estimate: value, standard error, the interval's ends, variance per run and its relative
 *       error as doubles, and the runs as a long;
 *   <li>the seconds, and as longs the pilot's length, the rounds, and the runs in each group;
 *   <li>the trace: an int count, then runs, seconds, estimate and standard error for each;
 *   <li>the tallies: an int count of groups, then for each an int count of sums and the sums. There
 *       a byte n from 1 to 8 is followed by a double's first n bytes, the rest being zero, and a
 *       byte n above 8 stands for n − 8 zeros;
 *   <li>except from release 0.1.0, the answers: an int count, then for each its name, its estimate
 *       and a byte. Unless that is 0, the estimate kept from an earlier plan follows, trusted (1)
 *       or doubted (2).
 * </ol>
 */
public final class CheckpointCodec {
  private static final int LONGEST_ZEROS = 255 - Long.BYTES;

  private static final int TRUSTED = 1;
  private static final int DOUBTED = 2;

  private CheckpointCodec() {}

  /** Encodes a tree of maps, lists and strings. */
  public static byte[] encodeTree(Object tree) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    writeTree(tree, out);
    return out.toByteArray();
  }

  private static void writeTree(Object tree, ByteArrayDataOutput out) {
    if (tree instanceof Map<?, ?> map) {
      out.writeByte('M');
      out.writeInt(map.size());
      map.forEach(
          (key, value) -> {
            writeText(key.toString(), out);
            writeTree(value, out);
          });
    } else if (tree instanceof List<?> list) {
      out.writeByte('L');
      out.writeInt(list.size());
      list.forEach(item -> writeTree(item, out));
    } else {
      out.writeByte('T');
      writeText(tree.toString(), out);
    }
  }

  static Object decodeTree(ByteBuffer in) {
    byte kind = in.get();
    if (kind == 'T') {
      return readText(in);
    }
    if (kind == 'L') {
      List<Object> list = new ArrayList<>();
      for (int left = in.getInt(); left > 0; left--) {
        list.add(decodeTree(in));
      }
      return list;
    }
    Map<String, Object> map = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      map.put(readText(in), decodeTree(in));
    }
    return map;
  }

  public static byte[] encodeJob(SavedJob job) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.writeInt(job.key().sweepPoint());
    out.writeInt(job.key().target());
    writeText(job.key().estimator(), out);
    out.writeInt(job.key().namesakes());
    out.writeInt(job.key().replicate());
    writeText(job.version(), out);
    out.writeDouble(job.precision());
    Snapshot state = job.state();
    writeEstimate(state.estimate(), out);
    out.writeDouble(state.seconds());
    out.writeLong(state.pilotLength());
    out.writeLong(state.rounds());
    out.writeLong(state.runsPerGroup());
    out.writeInt(state.trace().size());
    for (TracePoint point : state.trace()) {
      out.writeLong(point.runs());
      out.writeDouble(point.seconds());
      out.writeDouble(point.estimate());
      out.writeDouble(point.standardError());
    }
    out.writeInt(state.tallies().length);
    for (double[] sums : state.tallies()) {
      writeSums(sums, out);
    }
    if (state.origin() != Snapshot.Origin.UNKNOWN) {
      out.writeInt(state.estimates().size());
      state
          .estimates()
          .forEach(
              (row, estimate) -> {
                writeText(row, out);
                writeEstimate(estimate, out);
                Earlier earlier = state.earlier().get(row);
                out.writeByte(earlier == null ? 0 : earlier.trusted() ? TRUSTED : DOUBTED);
                if (earlier != null) {
                  writeEstimate(earlier.estimate(), out);
                }
              });
    }
    return out.toByteArray();
  }

  private static void writeEstimate(Estimate estimate, ByteArrayDataOutput out) {
    out.writeDouble(estimate.value());
    out.writeDouble(estimate.standardError());
    out.writeDouble(estimate.low());
    out.writeDouble(estimate.high());
    out.writeDouble(estimate.variancePerRun());
    out.writeDouble(estimate.varianceError());
    out.writeLong(estimate.runs());
  }

  private static Estimate readEstimate(ByteBuffer in) {
    return new Estimate(
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getLong());
  }

  /** Decodes a job; without its tallies, which are nearly all of it, unless they are wanted. */
  public static SavedJob decodeJob(ByteBuffer in, boolean withTallies) {
    SavedJob.Key key =
        new SavedJob.Key(in.getInt(), in.getInt(), readText(in), in.getInt(), in.getInt());
    String version = readText(in);
    double precision = in.getDouble();
    Estimate estimate = readEstimate(in);
    double seconds = in.getDouble();
    long pilotLength = in.getLong();
    long rounds = in.getLong();
    long runsPerGroup = in.getLong();
    List<TracePoint> trace = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      trace.add(new TracePoint(in.getLong(), in.getDouble(), in.getDouble(), in.getDouble()));
    }
    double[][] tallies = new double[withTallies ? in.getInt() : 0][];
    for (int group = 0; group < tallies.length; group++) {
      tallies[group] = readSums(in);
    }
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    Map<String, Earlier> earlier = new LinkedHashMap<>();
    Snapshot.Origin origin =
        version.equals(FileCheckpoints.VERSION)
            ? Snapshot.Origin.THIS_VERSION
            : Snapshot.Origin.OTHER_VERSION;
    if (withTallies && in.hasRemaining()) {
      for (int left = in.getInt(); left > 0; left--) {
        String row = readText(in);
        estimates.put(row, readEstimate(in));
        byte mark = in.get();
        if (mark != 0) {
          earlier.put(row, new Earlier(readEstimate(in), mark == TRUSTED));
        }
      }
    } else {
      estimates.put("", estimate);
      origin = Snapshot.Origin.UNKNOWN;
    }
    return new SavedJob(
        key,
        version,
        precision,
        new Snapshot(
            pilotLength,
            rounds,
            runsPerGroup,
            tallies,
            seconds,
            estimates,
            trace,
            earlier,
            origin));
  }

  /** Large tallies are mostly zeros and counts, whose low bytes are zero and are left out. */
  private static void writeSums(double[] sums, ByteArrayDataOutput out) {
    ByteBuffer packed = ByteBuffer.allocate((1 + Long.BYTES) * sums.length);
    int i = 0;
    while (i < sums.length) {
      int zeros = 0;
      while (i < sums.length && zeros < LONGEST_ZEROS && Double.doubleToRawLongBits(sums[i]) == 0) {
        zeros++;
        i++;
      }
      if (zeros > 0) {
        packed.put((byte) (Long.BYTES + zeros));
      } else {
        long bits = Double.doubleToRawLongBits(sums[i++]);
        int unused = Long.numberOfTrailingZeros(bits) / Byte.SIZE;
        packed.put((byte) (Long.BYTES - unused)).putLong(bits);
        packed.position(packed.position() - unused);
      }
    }
    out.writeInt(sums.length);
    byte[] bytes = new byte[packed.position()];
    packed.get(0, bytes);
    out.write(bytes);
  }

  private static double[] readSums(ByteBuffer in) {
    double[] sums = new double[in.getInt()];
    int i = 0;
    while (i < sums.length) {
      int tag = Byte.toUnsignedInt(in.get());
      if (tag > Long.BYTES) {
        i += tag - Long.BYTES;
      } else {
        long bits = 0;
        for (int place = 1; place <= tag; place++) {
          bits |= Byte.toUnsignedLong(in.get()) << (Long.SIZE - Byte.SIZE * place);
        }
        sums[i++] = Double.longBitsToDouble(bits);
      }
    }
    return sums;
  }

  private static void writeText(String text, ByteArrayDataOutput out) {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }
}
