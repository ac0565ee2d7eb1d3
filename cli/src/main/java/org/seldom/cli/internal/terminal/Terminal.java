package org.seldom.cli.internal.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.seldom.framework.internal.text.Page;

/** The streams that a command writes to, and what they can show. */
public final class Terminal {
  private static final int NARROWEST = 40;
  private static final int WIDEST = 120;

  private final OutputStream out;
  private final PrintWriter err;
  private final Charset charset;
  private final Page page;
  private final boolean interactive;
  private int statusWidth;

  /**
   * A terminal on these streams.
   *
   * @param interactive whether a person watches standard error
   */
  public Terminal(OutputStream out, OutputStream err, Charset charset, boolean interactive) {
    this(out, err, charset, interactive, Page.FILE.width());
  }

  /** The same, with a width in characters. */
  public Terminal(
      OutputStream out, OutputStream err, Charset charset, boolean interactive, int width) {
    this.out = out;
    // ASCII means that no locale is set. Users' own names then pass through as they were typed.
    this.charset = charset.equals(US_ASCII) ? UTF_8 : charset;
    this.err = new PrintWriter(new OutputStreamWriter(err, this.charset), true);
    this.page = new Page(charset.equals(UTF_8), width);
    this.interactive = interactive;
  }

  public static Terminal system() {
    // Unlike System.out, this stream reports a closed pipe or a full disk.
    return new Terminal(
        new FileOutputStream(FileDescriptor.out),
        System.err,
        systemCharset(),
        errIsTerminal(),
        columns());
  }

  /** The launcher asks the terminal. Without it, a terminal is taken to have the usual 80. */
  private static int columns() {
    String told = System.getProperty("seldom.columns", System.getenv("COLUMNS"));
    if (told != null && told.matches("[1-9][0-9]{0,4}")) {
      return Math.max(NARROWEST, Math.min(WIDEST, Integer.parseInt(told)));
    }
    return isTerminal(1) ? 80 : Page.FILE.width();
  }

  private static Charset systemCharset() {
    String name = System.getProperty("stdout.encoding", System.getProperty("native.encoding"));
    try {
      return Charset.forName(System.getProperty("seldom.encoding", name));
    } catch (IllegalArgumentException e) {
      return US_ASCII;
    }
  }

  /** Java cannot ask this of standard error alone, so the launcher says, or else Linux does. */
  private static boolean errIsTerminal() {
    String told = System.getProperty("seldom.terminal");
    return told != null ? Boolean.parseBoolean(told) : isTerminal(2);
  }

  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  /** Standard output, unbuffered. */
  public OutputStream out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  public Page page() {
    return page;
  }

  public boolean isInteractive() {
    return interactive;
  }

  /** Writes text for people to standard output. */
  public void print(String text) {
    try {
      out.write(page.spell(text).getBytes(charset));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to standard output", e);
    }
  }

  /** Writes a line to standard error. */
  public synchronized void tell(String message) {
    showStatus("");
    err.println(page.spell(message));
  }

  public void warn(String warning) {
    tell("seldom: warning: " + warning);
  }

  /** Replaces the passing line at the foot of the terminal; an empty text removes it. */
  public synchronized void showStatus(String status) {
    String line = page.spell(status);
    if (interactive && (statusWidth > 0 || !line.isEmpty())) {
      err.print("\r" + line + " ".repeat(Math.max(0, statusWidth - line.length())) + "\r");
      err.flush();
      statusWidth = line.length();
    }
  }
}
