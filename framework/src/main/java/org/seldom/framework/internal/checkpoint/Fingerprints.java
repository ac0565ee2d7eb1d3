package org.seldom.framework.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Funnels;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Primitives;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SHA-256 digests of what a study depends on, the same in every process and folder. */
final class Fingerprints {
  /** Classes whose text is their value. */
  private static final List<Class<?>> VALUES =
      List.of(
          String.class,
          Enum.class,
          BigInteger.class,
          BigDecimal.class,
          BitSet.class,
          Duration.class);

  private Fingerprints() {}

  static String ofFile(Path file) throws IOException {
    Hasher digest = Hashing.sha256().newHasher();
    try (InputStream in = Files.newInputStream(file)) {
      in.transferTo(Funnels.asOutputStream(digest));
    }
    return digest.hash().toString();
  }

  /** Of a jar or a folder of classes, without the dates and notes that each build adds. */
  static String ofCode(Path jar) throws IOException {
    if (Files.isDirectory(jar)) {
      return ofTree(jar);
    }
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      return ofTree(zip.getPath("/"));
    }
  }

  private static String ofTree(Path root) throws IOException {
    Map<String, String> digests = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = root.relativize(file).toString().replace('\\', '/');
        if (!name.equals("META-INF/MANIFEST.MF") && !name.startsWith("META-INF/maven/")) {
          digests.put(name, ofFile(file));
        }
      }
    }
    return Hashing.sha256().hashString(digests.toString(), UTF_8).toString();
  }

  /** Of the values that an object's fields lead to. Transient ones are taken for caches. */
  static String ofObject(Object object) {
    return ofObject(object, identitySet());
  }

  private static String ofObject(@Nullable Object object, Set<Object> enclosing) {
    Hasher digest = Hashing.sha256().newHasher();
    IdentityHashMap<Object, Integer> seen = new IdentityHashMap<>();
    // A queue and not recursion, as a linked structure can be deeper than the stack.
    Queue<Optional<Object>> next = new ArrayDeque<>(List.of(Optional.ofNullable(object)));
    while (!next.isEmpty()) {
      Object value = next.remove().orElse("null");
      String text;
      if (Primitives.isWrapperType(value.getClass())
          || VALUES.stream().anyMatch(type -> type.isInstance(value))) {
        text = value.toString();
      } else if (enclosing.contains(value) || seen.putIfAbsent(value, seen.size()) != null) {
        text = "again " + seen.get(value);
      } else if (value instanceof Set<?> || value instanceof Map<?, ?>) {
        text = ofUnordered(value, seen.keySet(), enclosing);
      } else {
        List<?> parts = partsOf(value);
        parts.forEach(part -> next.add(Optional.ofNullable(part)));
        boolean named = !value.getClass().isHidden() && !(value instanceof Collection<?>);
        text = (named ? value.getClass().getName() : "") + " of " + parts.size();
      }
      digest.putInt(text.length()).putString(text, UTF_8);
    }
    return digest.hash().toString();
  }

  /** The order of a hash table can change from one process to the next. */
  private static String ofUnordered(Object table, Set<Object> seen, Set<Object> enclosing) {
    Set<Object> outside = identitySet();
    outside.addAll(seen);
    outside.addAll(enclosing);
    Collection<?> items = table instanceof Map<?, ?> map ? map.entrySet() : (Set<?>) table;
    return items.stream().map(item -> ofObject(item, outside)).sorted().toList().toString();
  }

  private static List<?> partsOf(Object value) {
    if (value instanceof Collection<?> collection) {
      return Arrays.asList(collection.toArray());
    }
    if (value instanceof Map.Entry<?, ?> entry) {
      return Arrays.asList(entry.getKey(), entry.getValue());
    }
    if (value instanceof Optional<?> optional) {
      return optional.stream().toList();
    }
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    if (value.getClass().isArray()) {
      Hasher digest = Hashing.sha256().newHasher();
      for (int i = 0; i < Array.getLength(value); i++) {
        digest.putString(Array.get(value, i) + ",", UTF_8);
      }
      return List.of(digest.hash().toString());
    }
    return Stream.<Class<?>>iterate(value.getClass(), type -> type != null, Class::getSuperclass)
        .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
        .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
        .filter(field -> !field.getName().startsWith("this$") && field.trySetAccessible())
        .sorted(Comparator.comparing(Field::getName))
        .map(field -> read(field, value))
        .toList();
  }

  private static @Nullable Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError("the field was made accessible: " + field, e);
    }
  }

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }
}
