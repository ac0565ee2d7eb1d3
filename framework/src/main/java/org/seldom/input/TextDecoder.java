package org.seldom.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.zip.GZIPInputStream;

/** Decodes and tidies a stream in one pass, so that pipes can be read like files. */
final class TextDecoder extends Reader {
  private static final int CHUNK = 1 << 16;

  private final InputStream in;
  private final Place place;
  private final long mostBytes;
  private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(2 * CHUNK);
  private CharsetDecoder decoder;

  /** False while only ASCII has been seen, which UTF-8 and Windows-1252 share. */
  private boolean settled;

  private boolean ended;
  private boolean drained;
  private long bytesRead;
  private int line = 1;
  private String ready = "";
  private int position;

  TextDecoder(InputStream raw, Place place, long mostBytes, boolean xml) throws IOException {
    this.in = decompressed(raw);
    this.place = place;
    this.mostBytes = mostBytes;
    refill();
    Charset charset = Encodings.detect(bytes.array(), bytes.limit(), xml, place);
    settled = charset != null;
    decoder = (charset != null ? charset : StandardCharsets.UTF_8).newDecoder();
    ready = nextChunk();
    if (xml) {
      // Parsers refuse blank lines before the declaration; after it they keep line numbers right.
      ready = ready.replaceFirst("\\A(\\s++)(<\\?xml[^>]*+>)", "$2$1");
    }
  }

  private static InputStream decompressed(InputStream raw) throws IOException {
    PushbackInputStream in =
        new PushbackInputStream(raw, 2) {
          // Gzip looks for a further member only if told that bytes wait, which a pipe cannot say.
          @Override
          public int available() {
            return 1;
          }
        };
    byte[] magic = in.readNBytes(2);
    in.unread(magic);
    return magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b
        ? new GZIPInputStream(in, CHUNK)
        : in;
  }

  @Override
  public int read(char[] buffer, int offset, int length) {
    while (position == ready.length() && length > 0) {
      if (drained) {
        return -1;
      }
      try {
        refill();
      } catch (IOException e) {
        throw TextFiles.unreadable(place, e);
      }
      ready = nextChunk();
      position = 0;
    }
    int count = Math.min(length, ready.length() - position);
    ready.getChars(position, position + count, buffer, offset);
    position += count;
    return count;
  }

  private void refill() throws IOException {
    bytes.compact();
    int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < bytes.remaining();
    bytes.position(bytes.position() + count).flip();
    bytesRead += count;
    if (bytesRead > mostBytes) {
      throw InputException.at(place, Limits.exceeded("bytes in the file, unpacked", mostBytes));
    }
  }

  private String nextChunk() {
    int start = chars.position();
    CoderResult result = decoder.decode(bytes, chars, ended);
    if (!settled && result.isError() && Encodings.looksWestern(bytes.array(), bytes.limit())) {
      decoder = Encodings.WINDOWS_1252.newDecoder();
      result = decoder.decode(bytes.rewind(), chars.position(start), ended);
      settled = true;
    }
    settled |= chars.position() - start != bytes.position();
    drained = ended && !bytes.hasRemaining();
    chars.flip();
    int end = drained || result.isError() ? chars.limit() : safeEnd();
    String text = tidy(new String(chars.array(), 0, end));
    chars.position(end).compact();
    int zero = text.indexOf(0);
    if (zero >= 0) {
      throw InputException.at(
          place.atLine(line + (int) text.chars().limit(zero).filter(c -> c == '\n').count()),
          "a zero byte: this is a binary or damaged file, not text");
    }
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      line++;
    }
    if (result.isError()) {
      throw InputException.at(
          place.atLine(line),
          "this line is not "
              + decoder.charset()
              + " text: the file mixes encodings or is in an unknown one; save it as UTF-8");
    }
    return text;
  }

  /** Holds back the last letter or CR, since an accent or LF may follow in the next chunk. */
  private int safeEnd() {
    for (int end = chars.limit() - 1; end > Math.max(0, chars.limit() - 256); end--) {
      if (chars.get(end) < 0x300 && chars.get(end - 1) != '\r') {
        return end;
      }
    }
    return chars.limit();
  }

  /** Unifies line ends, spaces and accents, and drops invisible marks. */
  static String tidy(String text) {
    String tidied =
        text.indexOf('\r') < 0
            ? text
            : text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    tidied = tidied.replace("\032", "").replace("\ufeff", "").replace("\u200b", "");
    tidied = tidied.replace('\u00a0', ' ').replace('\u202f', ' ').replace('\u2009', ' ');
    return composed(tidied);
  }

  /** Joins letters to their accents. The tables for that are loaded only if there may be any. */
  static String composed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x300) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
