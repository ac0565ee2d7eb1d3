package org.seldom.spark;

import com.google.common.collect.Iterators;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.seldom.input.InputException;
import org.seldom.input.Place;

/**
 * A study's input files and plug-ins, as one archive. It mirrors the driver's folders, so a file
 * that names its neighbour finds it.
 */
final class ShippedFiles {
  /** A broadcast is held whole in memory, so a large archive goes in pieces. */
  private static final int PIECE_BYTES = 1 << 24;

  private static final String INPUTS = "inputs/";
  private static final String PLUGINS = "plug-ins/";

  private ShippedFiles() {}

  static void requireRegular(List<Path> files) {
    for (Path file : files) {
      if (!Files.isRegularFile(file)) {
        throw InputException.at(
            Place.of(file), "a pipe cannot reach Spark's executors; use a file");
      }
    }
  }

  /** Broadcasts the archive's pieces. Unlike a file added to a context, they can be taken back. */
  static List<Broadcast<byte[]>> send(List<Path> files, List<Path> plugins, JavaSparkContext spark)
      throws IOException {
    List<Broadcast<byte[]>> pieces = new ArrayList<>();
    ByteArrayOutputStream piece =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int from, int length) {
            super.write(bytes, from, length);
            if (size() >= PIECE_BYTES) {
              close();
            }
          }

          @Override
          public void close() {
            pieces.add(spark.broadcast(toByteArray()));
            reset();
          }
        };
    try (ZipOutputStream zip = new ZipOutputStream(piece)) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (Map.Entry<String, Path> entry : entries(files, plugins).entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        Files.copy(entry.getValue(), zip);
      }
    }
    return pieces;
  }

  private static Map<String, Path> entries(List<Path> files, List<Path> plugins)
      throws IOException {
    Map<String, Path> entries = new LinkedHashMap<>();
    for (Path file : files) {
      Path other = entries.put(entryOf(file), file);
      if (other != null && !Files.isSameFile(file, other)) {
        throw InputException.at(
            Place.of(file), "through '..' and a link, two files share this name; rename one");
      }
    }
    for (int i = 0; i < plugins.size(); i++) {
      Path plugin = plugins.get(i).toRealPath();
      try (Stream<Path> parts = Files.walk(plugin)) {
        for (Path part : parts.filter(Files::isRegularFile).toList()) {
          String inside = plugin.relativize(part).toString().replace('\\', '/');
          entries.put(PLUGINS + i + (inside.isEmpty() ? "" : "/" + inside), part);
        }
      }
    }
    return entries;
  }

  private static String entryOf(Path file) {
    return INPUTS + ascii(file.normalize().toString()).replace('\\', '/').replaceFirst("^/+", "");
  }

  /** The name with each character beyond ASCII spelt by its code. */
  static String ascii(String name) {
    StringBuilder spelt = new StringBuilder();
    name.chars().forEach(c -> spelt.append(c < 0x7f ? Character.toString(c) : "%u" + c + "_"));
    return spelt.toString();
  }

  /** Unpacks the archive on an executor, in a folder that Spark owns. */
  static Copies receive(List<Broadcast<byte[]>> pieces, int plugins) throws IOException {
    Path root =
        Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()).toRealPath(), "seldom");
    Iterator<InputStream> streams =
        pieces.stream()
            .<InputStream>map(piece -> new ByteArrayInputStream(piece.value()))
            .iterator();
    try (ZipInputStream zip =
        new ZipInputStream(new SequenceInputStream(Iterators.asEnumeration(streams)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path copy = root.resolve(entry.getName());
        Files.createDirectories(copy.getParent());
        Files.copy(zip, copy);
      }
    }
    return new Copies(
        root, IntStream.range(0, plugins).mapToObj(i -> root.resolve(PLUGINS + i)).toList());
  }

  /** The classes that Spark knows, and those of the plug-ins. */
  static URLClassLoader loader(List<Path> plugins) throws IOException {
    URL[] urls = new URL[plugins.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = plugins.get(i).toUri().toURL();
    }
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return new URLClassLoader(
        urls, context == null ? ShippedFiles.class.getClassLoader() : context);
  }

  /** The files on one executor. */
  record Copies(Path root, List<Path> plugins) {
    Path of(Path onDriver) {
      return onDriver.startsWith(root) ? onDriver : root.resolve(entryOf(onDriver));
    }
  }
}
