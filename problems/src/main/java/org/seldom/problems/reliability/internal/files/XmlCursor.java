package org.seldom.problems.reliability.internal.files;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Place;
import org.seldom.input.TextFiles;

/**
 * Goes through the elements of an XML file without holding it in memory. It opens nothing but that
 * file: no DTD and no external entity. Every fault is an {@link InputException} with its line.
 */
public final class XmlCursor implements AutoCloseable {
  private static final String LIMITS = "http://www.oracle.com/xml/jaxp/properties/";

  private final Place file;
  private final PushbackReader text;
  private final XMLStreamReader parser;
  private int skippedLines;

  /** A bit for each attribute of the current element that was asked for. */
  private long asked;

  /** The {@code xml:base} of each open element that has one, by its depth. */
  private final NavigableMap<Integer, String> bases = new TreeMap<>();

  private int openElements;

  /** Opens a file of at most so many bytes. The first {@link #nextChild} finds its root. */
  public XmlCursor(Path path, long mostBytes) {
    this(TextFiles.openXml(path, mostBytes), Place.of(path));
  }

  /** Goes through XML that is the value of a key. Lines count from that key's. */
  public XmlCursor(Node written) {
    this(new StringReader(written.text()), written.place());
  }

  private XmlCursor(Reader source, Place start) {
    file = start;
    skippedLines = start.line();
    text = new PushbackReader(source);
    try {
      skipLeadingSpace();
      parser = newFactory().createXMLStreamReader(text);
    } catch (IOException | XMLStreamException e) {
      close();
      throw malformed(e);
    } catch (InputException e) {
      close();
      throw e;
    }
  }

  private static XMLInputFactory newFactory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // Newer JDKs set these low. Nothing here recurses, and no entity can be declared.
    for (String limit :
        List.of("maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
      factory.setProperty(LIMITS + limit, "0");
    }
    return factory;
  }

  /** XML forbids space before its declaration, but pasting puts it there. */
  private void skipLeadingSpace() throws IOException {
    int next = text.read();
    for (; next >= 0 && Character.isWhitespace(next); next = text.read()) {
      skippedLines += next == '\n' ? 1 : 0;
    }
    if (next < 0) {
      throw InputException.at(file, "the file is empty");
    }
    text.unread(next);
  }

  /** Whether a file begins as XML does. */
  public static boolean isXml(Path path) {
    try (Reader reader = TextFiles.openXml(path)) {
      int next = reader.read();
      while (next >= 0 && Character.isWhitespace(next)) {
        next = reader.read();
      }
      return next == '<';
    } catch (IOException e) {
      throw InputException.at(Place.of(path), "cannot read the file: " + e.getMessage());
    }
  }

  /**
   * Moves to the start of the next element, or else to the end of the enclosing one or the file.
   */
  public boolean nextChild() {
    while (true) {
      int event = advance();
      if (event == XMLStreamConstants.START_ELEMENT) {
        asked = 0;
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT || event == XMLStreamConstants.END_DOCUMENT) {
        return false;
      }
    }
  }

  /** From the start of an element, moves to its end. */
  public void skip() {
    for (int depth = 1; depth > 0; ) {
      depth += nextChild() ? 1 : -1;
    }
  }

  /** From the start of an element, moves to its end, and returns all the text in it, stripped. */
  public String text() {
    StringBuilder content = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      switch (advance()) {
        case XMLStreamConstants.START_ELEMENT -> depth++;
        case XMLStreamConstants.END_ELEMENT, XMLStreamConstants.END_DOCUMENT -> depth--;
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            content.append(parser.getText());
        default -> {}
      }
    }
    return content.toString().strip();
  }

  private int advance() {
    try {
      int event = parser.hasNext() ? parser.next() : XMLStreamConstants.END_DOCUMENT;
      if (event == XMLStreamConstants.START_ELEMENT) {
        noteBase();
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        bases.remove(openElements--);
      }
      if (event == XMLStreamConstants.ENTITY_REFERENCE) {
        throw error(
            "the entity &"
                + parser.getLocalName()
                + "; is never loaded; write out what it stands for");
      }
      if (event == XMLStreamConstants.DTD
          && (parser.getText().contains("<!ENTITY") || parser.getText().contains("<!ATTLIST"))) {
        throw error(
            "the DOCTYPE declares entities or attributes, which are never loaded; write out what they stand for");
      }
      return event;
    } catch (XMLStreamException | MissingResourceException e) {
      // The JDK lacks the text of some of its complaints about a DOCTYPE.
      throw malformed(e);
    }
  }

  private void noteBase() {
    openElements++;
    for (int i = 0; i < parser.getAttributeCount(); i++) {
      String name = parser.getAttributeLocalName(i);
      if (name.equals("xml:base")
          || (name.equals("base") && "xml".equals(parser.getAttributePrefix(i)))) {
        bases.put(openElements, parser.getAttributeValue(i).strip());
      }
    }
  }

  /** The values of {@code xml:base} that bear on the current element, the outermost first. */
  public List<String> bases() {
    return List.copyOf(bases.values());
  }

  /** The current element's name without its prefix. */
  public String name() {
    String name = parser.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  /** The same in lower case. */
  public String tag() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** An attribute, or a default if it is missing. */
  public String attribute(String name, String otherwise) {
    return Objects.requireNonNullElse(attribute(name), otherwise);
  }

  /** An attribute of the current element, named in any letter case, without surrounding spaces. */
  @Nullable
  public String attribute(String name) {
    for (int i = 0; i < parser.getAttributeCount(); i++) {
      if (parser.getAttributeLocalName(i).equalsIgnoreCase(name)) {
        asked |= 1L << i;
        return parser.getAttributeValue(i).strip();
      }
    }
    return null;
  }

  /**
   * Hands over the current element's attributes that were not asked for, but those of XML itself.
   */
  public void forEachUnasked(Consumer<String> action) {
    for (int i = 0; i < parser.getAttributeCount(); i++) {
      if ((asked >>> i & 1) == 0
          && parser.getAttributePrefix(i).isEmpty()
          && !parser.getAttributeLocalName(i).matches("xml.*|.*:.*")) {
        action.accept(parser.getAttributeLocalName(i));
      }
    }
  }

  /** An attribute that must be there, and not be empty. */
  public String required(String name) {
    String value = attribute(name);
    if (value == null || value.isEmpty()) {
      throw error("<" + name() + "> needs the attribute '" + name + "'");
    }
    return value;
  }

  public Place place() {
    return file.atLine(skippedLines + Math.max(1, parser.getLocation().getLineNumber()));
  }

  /** An error at the current element, to be thrown. */
  public InputException error(String problem) {
    return InputException.at(place(), problem);
  }

  private InputException malformed(Exception cause) {
    int line =
        cause instanceof XMLStreamException fault && fault.getLocation() != null
            ? fault.getLocation().getLineNumber()
            : 1;
    String reason = String.valueOf(cause.getMessage()).replaceFirst("(?s).*Message: ", "");
    return InputException.at(
        file.atLine(skippedLines + Math.max(1, line)), "this is not well-formed XML: " + reason);
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
