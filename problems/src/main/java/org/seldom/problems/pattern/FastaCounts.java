package org.seldom.problems.pattern;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Place;
import org.seldom.input.TextFiles;

/**
 * How often each base follows each context in a FASTA file, read as a stream. No transition spans
 * two records or an unknown base.
 */
final class FastaCounts {
  private static final String AMBIGUOUS = "NRYSWKMBDHVX";

  /** Alignment gaps, an end mark, quotes and the numbering of a printed sequence: no letters. */
  private static final String FILLERS = "-.*\"0123456789";

  final Contexts contexts;
  final Place place;
  final double[][] transitions;
  private final LongStream.Builder records = LongStream.builder();
  private int recordCount;
  private long basesBeforeRecord;
  private long bases;
  private long unknown;
  private int line = 1;
  private boolean inText;
  private int context;
  private int known;

  private FastaCounts(int order, Place place) {
    this.place = place;
    contexts = new Contexts(4, order);
    transitions = new double[contexts.count][4];
  }

  static FastaCounts read(Path file, int order) {
    try (Reader text = TextFiles.open(file)) {
      return read(text, Place.of(file), order);
    } catch (IOException e) {
      throw InputException.at(Place.of(file), "cannot read the file: " + e.getMessage());
    }
  }

  static FastaCounts read(Reader text, Place place, int order) throws IOException {
    FastaCounts counts = new FastaCounts(order, place);
    char[] buffer = new char[1 << 14];
    for (int size = text.read(buffer); size >= 0; size = text.read(buffer)) {
      for (int i = 0; i < size; i++) {
        counts.accept(buffer[i]);
      }
    }
    if (counts.bases == 0) {
      throw InputException.at(
          place,
          "the file holds no A, C, G or T; give FASTA, with the bases on the lines after a > header");
    }
    counts.endRecord();
    return counts;
  }

  /** The number of A, C, G and T. */
  long bases() {
    return bases;
  }

  /**
   * The bases of each record that has any; empty if the records are too many to keep. Call once.
   */
  long[] recordLengths() {
    return recordCount > PatternLimits.RECORDS ? new long[0] : records.build().toArray();
  }

  /** The number of N and other ambiguous codes. */
  long unknown() {
    return unknown;
  }

  private void accept(char character) {
    if (character == '\n') {
      line++;
      inText = false;
    } else if (!inText) {
      switch (character) {
        case 'A', 'a' -> count(0);
        case 'C', 'c' -> count(1);
        case 'G', 'g' -> count(2);
        case 'T', 't', 'U', 'u' -> count(3);
        case ';', '#' -> inText = true;
        case '>' -> {
          inText = true;
          endRecord();
        }
        default -> acceptOther(character);
      }
    }
  }

  private void endRecord() {
    if (bases > basesBeforeRecord && recordCount <= PatternLimits.RECORDS) {
      recordCount++;
      records.add(bases - basesBeforeRecord);
    }
    basesBeforeRecord = bases;
    known = 0;
  }

  private void count(int base) {
    bases++;
    if (known == contexts.order) {
      transitions[context][base]++;
    } else {
      known++;
    }
    context = contexts.after(context, base);
  }

  private void acceptOther(char character) {
    if (AMBIGUOUS.indexOf(Character.toUpperCase(character)) >= 0) {
      unknown++;
      known = 0;
    } else if (FILLERS.indexOf(character) < 0 && !isBlank(character)) {
      throw InputException.at(
          place.atLine(line),
          (Character.isISOControl(character)
                  ? "the control character " + (int) character
                  : Names.quote(String.valueOf(character)))
              + " is neither a base nor an IUPAC code; "
              + (character == '@'
                  ? "if this is FASTQ, convert it to FASTA"
                  : "give DNA in FASTA format, where a header starts with >"));
    }
  }

  /** Includes a byte-order mark left by joining files, and the end-of-file mark of DOS. */
  private static boolean isBlank(char character) {
    return Character.isWhitespace(character)
        || Character.isSpaceChar(character)
        || Character.getType(character) == Character.FORMAT
        || character == 0x1a;
  }
}
