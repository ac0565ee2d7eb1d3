package org.seldom.problems.reliability.internal.mef;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.seldom.input.Names;
import org.seldom.problems.reliability.internal.files.XmlCursor;

/**
 * An XInclude, or the format's own {@code <include file>}, of a local file.
 *
 * @param steps the names of the elements on the way from the root to those wanted; * is any
 */
record MefInclude(Path file, List<String> steps) {
  private static final Pattern REMOTE =
      Pattern.compile("(?s)([a-zA-Z][a-zA-Z0-9+.-]+:|[/\\\\]{2}).*");
  private static final Pattern POINTER = Pattern.compile("xpointer\\(/([\\w*/-]{1,500})\\)");

  /** The include at the cursor, which stands in the file {@code from}. */
  static MefInclude at(XmlCursor xml, Path from) {
    String own = xml.attribute("file");
    String target = own != null ? own : unescaped(xml.required("href"));

    if ("text".equals(xml.attribute("parse"))) {
      throw xml.error("an include with parse=\"text\" is not supported; include XML");
    }
    String pointer = xml.attribute("xpointer", "xpointer(/*)");
    Matcher path = POINTER.matcher(pointer);
    if (!path.matches() || pointer.contains("//")) {
      throw xml.error(
          "the xpointer "
              + Names.quote(pointer)
              + " is not supported; use a plain path such as xpointer(/opsa-mef/*)");
    }
    Path base = from;
    for (String reference : xml.bases()) {
      // A base that names a folder stands for any file in it.
      base =
          reference.isEmpty()
              ? base
              : resolve(
                  xml,
                  base,
                  unescaped(reference) + (reference.matches("(.*/)?\\.{0,2}") ? "/any" : ""));
    }
    return new MefInclude(resolve(xml, base, target), List.of(path.group(1).split("/", -1)));
  }

  private static Path resolve(XmlCursor xml, Path base, String target) {
    String local = target.replaceFirst("(?i)^file:(//(localhost)?)?(?=/)", "");
    if (REMOTE.matcher(local).matches()) {
      throw xml.error(
          "the remote include "
              + Names.quote(target)
              + " is never loaded; save a copy beside the model, and include that");
    }
    try {
      return base.resolveSibling(local.replace('\\', '/')).normalize();
    } catch (InvalidPathException e) {
      throw xml.error(Names.quote(target) + " cannot be a file name here: " + e.getReason());
    }
  }

  private static String unescaped(String href) {
    try {
      return URLDecoder.decode(href.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException e) {
      // A percent sign that starts no escape is part of the name.
      return href;
    }
  }

  /** Hands the wanted elements at or below the cursor to a reader, and counts them. */
  int select(XmlCursor xml, int step, Consumer<XmlCursor> reader) {
    if (!steps.get(step).equals("*") && !steps.get(step).equalsIgnoreCase(xml.name())) {
      xml.skip();
      return 0;
    }
    if (step == steps.size() - 1) {
      reader.accept(xml);
      return 1;
    }
    int found = 0;
    while (xml.nextChild()) {
      found += select(xml, step + 1, reader);
    }
    return found;
  }
}
