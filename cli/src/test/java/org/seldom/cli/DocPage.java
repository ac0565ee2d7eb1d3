package org.seldom.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Java blocks of a page, as files to compile. A block that starts with {@code package} is a
 * whole file. Any other is imports and statements, which must stand alone.
 */
final class DocPage {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern BLOCK = Pattern.compile("(?ms)^( *)```java\\b[^\\n]*\\n(.*?)^ *```");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
  private static final Pattern TYPE =
      Pattern.compile("(?m)^(?:\\w+ )*(?:class|record|interface|enum) (\\w+)");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import .*;$");

  private final List<String> blocks;

  DocPage(String markdown) {
    blocks =
        BLOCK
            .matcher(markdown.replace("\r\n", "\n"))
            .results()
            .map(block -> block.group(2).replaceAll("(?m)^" + block.group(1), ""))
            .toList();
  }

  static DocPage read(String page) {
    try {
      return new DocPage(Files.readString(ROOT.resolve(page)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean hasCode() {
    return !blocks.isEmpty();
  }

  Map<String, String> wholeFiles() {
    Map<String, String> files = new TreeMap<>();
    for (String block : blocks) {
      Matcher folder = PACKAGE.matcher(block);
      if (folder.find()) {
        String type = TYPE.matcher(block).results().findFirst().orElseThrow().group(1);
        files.put(folder.group(1).replace('.', '/') + "/" + type + ".java", block);
      }
    }
    return files;
  }

  /**
   * For each other block, a class whose main method runs it as if from the root of the checkout.
   */
  Map<String, String> snippets() {
    Map<String, String> files = new TreeMap<>();
    for (String block : blocks) {
      if (!PACKAGE.matcher(block).find()) {
        String name = "Snippet" + files.size();
        files.put(
            name + ".java",
            "%s public class %s { public static void main(String[] args) throws Exception {\n%s} }"
                .formatted(
                    String.join(
                        " ", IMPORT.matcher(block).results().map(MatchResult::group).toList()),
                    name,
                    IMPORT.matcher(block).replaceAll("").replace("\"examples/", "\"../examples/")));
      }
    }
    return files;
  }
}
