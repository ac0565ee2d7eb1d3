package org.seldom.cli.internal.options;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.seldom.framework.internal.results.JsonRenderer;
import org.seldom.framework.internal.text.Json;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Place;
import org.seldom.input.TextFiles;

/** Finds the study in a JSON result. It streams, as a result can be far larger than any study. */
final class SavedResult {
  private SavedResult() {}

  /** The study that a file records, or nothing if the file is not a result. */
  static Optional<Node> studyIn(Path file) {
    Map<String, Object> fields = Files.isRegularFile(file) ? fields(file) : Map.of();
    if (!fields.containsKey("format") || !(fields.get("study") instanceof Map<?, ?> study)) {
      return Optional.empty();
    }
    String format = Json.line(fields.get("format"));
    if (!format.equals(String.valueOf(JsonRenderer.FORMAT))) {
      throw InputException.at(
          Place.of(file), "this result has format " + format + "; repeat it with a newer Seldom");
    }
    // A result that has moved to another machine finds its data beside it.
    Path directory =
        fields.get("study_directory") instanceof String name && Files.isDirectory(Path.of(name))
            ? Path.of(name)
            : file.toAbsolutePath().resolveSibling("");
    return Optional.of(Node.parse(Json.line(study), Place.of(file).source(), directory));
  }

  private static Map<String, Object> fields(Path file) {
    try (Reader start = TextFiles.open(file)) {
      int first = start.read();
      while (Character.isWhitespace(first)) {
        first = start.read();
      }
      return first == '{' ? parse(file) : Map.of();
    } catch (IOException e) {
      // It may be YAML in braces. If not, the study reader says what is wrong and where.
      return Map.of();
    }
  }

  private static Map<String, Object> parse(Path file) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    try (JsonParser json = new JsonFactory().createParser(TextFiles.open(file))) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        if (List.of("format", "study", "study_directory").contains(name)) {
          fields.put(name, value(json));
        } else {
          json.skipChildren();
        }
      }
    }
    return fields;
  }

  private static Object value(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Object> map = new LinkedHashMap<>();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        json.nextToken();
        map.put(key, value(json));
      }
      return map;
    }
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<Object> list = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        list.add(value(json));
      }
      return list;
    }
    return json.currentToken() == JsonToken.VALUE_STRING
        ? json.getText()
        : new Json.Literal(json.getText());
  }
}
