package org.seldom.cli.internal.options;

import com.google.common.io.MoreFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.seldom.input.InputException;
import org.seldom.input.Place;

/** The mark in a file's name that gives each of several studies a file of its own. */
public final class StudyNames {
  private static final String MARK = "{study}";

  private StudyNames() {}

  public static boolean isPattern(Path file) {
    return file.toString().contains(MARK);
  }

  /** With the study's file name, less its extension, in place of the mark. */
  public static Path in(Path pattern, StudyOptions study) {
    return isPattern(pattern)
        ? Path.of(pattern.toString().replace(MARK, MoreFiles.getNameWithoutExtension(study.file())))
        : pattern;
  }

  /** Refuses an option that would give two studies one file. */
  public static void requireOwnFiles(
      List<StudyOptions> studies, String option, Optional<Path> pattern) {
    Map<Path, Path> owners = new HashMap<>();
    for (StudyOptions study : pattern.isEmpty() ? List.<StudyOptions>of() : studies) {
      Path other = owners.put(in(pattern.orElseThrow(), study), study.file());
      if (other != null) {
        throw InputException.at(
            Place.of(option),
            other
                + " and "
                + study.file()
                + " need a file each; "
                + (isPattern(pattern.orElseThrow())
                    ? "give them different names"
                    : "put " + MARK + " in the name, as in " + option + " 'out/" + MARK + "'"));
      }
    }
  }
}
