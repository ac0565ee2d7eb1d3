package org.seldom.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.seldom.input.internal.OpenedFiles;

/**
 * The one place where bytes become text. Readers get it decompressed, decoded, in composed Unicode
 * form and with {@code \n} line ends. Any failure, in opening or later in reading, is an {@link
 * InputException} that names the file, so callers need not look at the file system.
 */
public final class TextFiles {
  private TextFiles() {}

  /** Opens a file or pipe as a stream of at most {@link Limits#FILE_BYTES}. */
  public static Reader open(Path file) {
    return open(file, Limits.FILE_BYTES, false);
  }

  /** Opens a file under a lower limit, for a reader that keeps much of it in memory. */
  public static Reader open(Path file, long mostBytes) {
    return open(file, mostBytes, false);
  }

  private static Reader open(Path file, long mostBytes, boolean xml) {
    Place place = Place.of(file);
    Path local = OpenedFiles.local(file.toAbsolutePath());
    try {
      if (Files.isDirectory(local)) {
        throw InputException.at(place, "this is a directory; name a file");
      }
      if (Files.size(local) > mostBytes) {
        throw InputException.at(place, Limits.exceeded("bytes in the file", mostBytes));
      }
      InputStream bytes = Files.newInputStream(local);
      try {
        Reader reader = new TextDecoder(bytes, place, mostBytes, xml);
        OpenedFiles.opened(file.toAbsolutePath());
        return reader;
      } catch (IOException | RuntimeException e) {
        bytes.close();
        throw e;
      }
    } catch (NoSuchFileException e) {
      throw InputException.at(place, "no such file" + suggestion(local));
    } catch (IOException e) {
      throw unreadable(place, e);
    }
  }

  /** As {@link #open(Path)}, but in the encoding that the XML declaration names, if it has one. */
  public static Reader openXml(Path file) {
    return open(file, Limits.FILE_BYTES, true);
  }

  /** As {@link #openXml(Path)}, under a lower limit. */
  public static Reader openXml(Path file, long mostBytes) {
    return open(file, mostBytes, true);
  }

  /** The whole text of a file of at most {@link Limits#TEXT_BYTES}. */
  public static String read(Path file) {
    try (Reader reader = open(file, Limits.TEXT_BYTES)) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return text.toString();
    } catch (IOException e) {
      throw unreadable(Place.of(file), e);
    }
  }

  /**
   * Does the work, adding to the set the absolute path of each file that this thread opens.
   *
   * @deprecated {@code StudyRunner.check} gives the files that a study reads.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static <T> T recording(Set<Path> into, Supplier<T> work) {
    return OpenedFiles.recording(into, work);
  }

  /**
   * Does the work, reading each file that this thread opens from where the operator says.
   *
   * @deprecated It serves the Spark module, which moves a study's files by itself.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static <T> T redirecting(UnaryOperator<Path> toLocalCopy, Supplier<T> work) {
    return OpenedFiles.redirecting(toLocalCopy, work);
  }

  static InputException unreadable(Place place, IOException cause) {
    String reason =
        cause instanceof AccessDeniedException
            ? "permission denied"
            : Objects.toString(cause.getMessage(), "it ends too soon");
    return InputException.at(place, "cannot read the file: " + reason);
  }

  private static String suggestion(Path missing) {
    Path directory = missing.getParent();
    if (directory == null) {
      return "";
    }
    try (Stream<Path> files = Files.list(directory)) {
      List<String> names =
          files.limit(10_000).map(file -> String.valueOf(file.getFileName())).sorted().toList();
      return Names.nearest(String.valueOf(missing.getFileName()), names)
          .map(name -> "; did you mean " + Names.quote(name) + "?")
          .orElse("");
    } catch (IOException | UncheckedIOException e) {
      return "; its directory is missing or unreadable too";
    }
  }

  /**
   * Counts a file among the study's, as opening it does, so that a checkpoint notices when it
   * changes.
   */
  public static void note(Path file) {
    OpenedFiles.opened(file.toAbsolutePath().normalize());
  }
}
