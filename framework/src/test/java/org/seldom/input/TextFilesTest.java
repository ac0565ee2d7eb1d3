package org.seldom.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.seldom.input.Refusals.assertRefused;
import static org.seldom.input.Refusals.assertValueOrRefusal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.input.internal.OpenedFiles;

class TextFilesTest {
  private static final String TEXT = "name,p\nGénérateur €,0.5\n";

  @TempDir Path directory;

  private Path file(byte[] bytes) throws IOException {
    return Files.write(directory.resolve("data.txt"), bytes);
  }

  private static byte[] gzip(String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String member : members) {
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void findsTheEncoding(String encoding, boolean marked) throws IOException {
    assertThat(
            TextFiles.read(
                file(((marked ? "\ufeff" : "") + TEXT).getBytes(Charset.forName(encoding)))))
        .isEqualTo(TEXT);
  }

  @Test
  void findsWindows1252FarIntoAFile() throws IOException {
    String text = "a\n".repeat(100_000) + TEXT;
    assertThat(TextFiles.read(file(text.getBytes(Encodings.WINDOWS_1252)))).isEqualTo(text);
  }

  @Test
  void joinsLineEndsAndAccentsAcrossChunks() throws IOException {
    for (int shift = 0; shift < 11; shift++) {
      String start = "x".repeat(shift);
      String read =
          TextFiles.read(file((start + "e\u0301\r\n😀a\r".repeat(7_000)).getBytes(UTF_8)));
      assertThat(read).isEqualTo(start + "é\n😀a\n".repeat(7_000));
    }
  }

  @Test
  void refusesEncodingsItWouldGarble() throws IOException {
    Path cyrillic = file("a\nнасос\n".getBytes(Charset.forName("windows-1251")));
    assertRefused(() -> TextFiles.read(cyrillic), "data.txt:2", "save it as UTF-8");
    byte[] stray = (TEXT + "?").getBytes(UTF_8);
    stray[stray.length - 1] = (byte) 0xe9;
    assertRefused(() -> TextFiles.read(file(stray)), "data.txt:3", "mixes encodings");
  }

  @Test
  void unpacksEveryGzipMemberWithinTheLimit() throws IOException {
    assertThat(TextFiles.read(file(gzip(TEXT, TEXT)))).isEqualTo(TEXT + TEXT);
    assertRefused(() -> TextFiles.read(file(Arrays.copyOf(gzip(TEXT), 20))), "cannot read");
    try (Reader reader = TextFiles.open(file(gzip("a".repeat(300_000))), 200_000)) {
      assertRefused(() -> reader.transferTo(Writer.nullWriter()), "200,000");
    }
  }

  @Test
  void refusesWhatIsNotText() throws IOException {
    file(new byte[] {'a'});
    assertRefused(() -> TextFiles.read(directory.resolve("dta.txt")), "no such file", "'data.txt'");
    assertRefused(() -> TextFiles.read(directory), "directory");
    assertRefused(() -> TextFiles.read(file(new byte[] {1, 0, 0, 2})), "binary");
    assertRefused(() -> TextFiles.read(file(new byte[] {'P', 'K', 3, 4})), "save it as CSV");
  }

  @Test
  void honoursAnXmlDeclaration() throws IOException {
    String declaration = "<?xml version='1.0' encoding='KOI8-R'?>";
    StringWriter text = new StringWriter();
    try (Reader reader =
        TextFiles.openXml(
            file(("\n" + declaration + "<насос/>").getBytes(Charset.forName("KOI8-R"))))) {
      reader.transferTo(text);
    }
    assertThat(text).hasToString(declaration + "\n<насос/>");
  }

  @Test
  void recordsAndRedirectsOnlyWithinTheWork() throws IOException {
    Path copy = file(TEXT.getBytes(UTF_8));
    Path original = directory.resolve("elsewhere/original.csv");
    Set<Path> outer = new HashSet<>();
    Set<Path> inner = new HashSet<>();
    String text =
        OpenedFiles.recording(
            outer,
            () ->
                OpenedFiles.redirecting(
                    path -> copy,
                    () -> OpenedFiles.recording(inner, () -> TextFiles.read(original))));
    assertThat(text).isEqualTo(TEXT);
    assertThat(TextFiles.read(copy)).isEqualTo(TEXT);
    assertThat(outer).containsExactly(original).isEqualTo(inner);
    assertRefused(() -> TextFiles.read(original), "no such file");
  }

  @Property(seed = "3", tries = 300)
  void anyBytesAreTextOrRefused(@ForAll byte[] bytes, @ForAll boolean xml) {
    assertValueOrRefusal(
        () -> {
          StringWriter text = new StringWriter();
          try (Reader reader =
              new TextDecoder(new ByteArrayInputStream(bytes), Place.CODE, 1 << 20, xml)) {
            reader.transferTo(text);
          } catch (IOException e) {
            throw TextFiles.unreadable(Place.CODE, e);
          }
          assertThat(text.toString()).doesNotContain("\r", "\0");
        });
  }
}
