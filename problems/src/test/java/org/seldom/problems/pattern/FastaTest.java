package org.seldom.problems.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.input.Place;
import org.seldom.samplers.RandomStream;

class FastaTest {
  @TempDir Path directory;

  private final List<String> warnings = new ArrayList<>();

  private static FastaCounts count(String text, int order) throws IOException {
    return FastaCounts.read(new StringReader(text), Place.of("genome.fa"), order);
  }

  private Problem fit(String text, int order, String word) throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(directory.resolve("genome.fa.gz")))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return Patterns.of(
        "fit: {file: genome.fa.gz, order: %s}, patterns: %s".formatted(order, word),
        directory,
        warnings::add);
  }

  @Test
  void noTransitionSpansARecordOrAnUnknownBase() throws IOException {
    FastaCounts counts = count(">one CAT\nAC\r\ng\n; TTT\nuNNa\n>two\nC-C", 1);
    assertThat(counts.transitions)
        .isDeepEqualTo(new double[][] {{0, 1, 0, 0}, {0, 1, 1, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}});
    assertThat(counts.bases()).isEqualTo(7);
    assertThat(counts.unknown()).isEqualTo(2);
  }

  @Test
  void fitsPlainCountsAndTakesTheFilesLength() throws IOException {
    // P(C after A) = 2/3 and P(A after C) = 1, so A has the stationary probability 3/5.
    Problem problem = fit(">x\nAACACA\n", 1, "AC");
    assertThat(problem.eventCount()).isEqualTo(5);
    assertThat(Patterns.firstProbability(problem)).isCloseTo(0.4, within(1e-15));
    assertThat(warnings).singleElement().asString().contains("13 of the 16 words of length 2");
  }

  @Test
  void aTailCanNeitherStopTheChainNorSwallowIt() throws IOException {
    for (String tail : List.of("G", "GTTT")) {
      warnings.clear();
      assertThat(Patterns.firstProbability(fit(">x\nAACACA" + tail, 1, "AC")))
          .isCloseTo(0.4, within(1e-15));
      assertThat(warnings)
          .anyMatch(
              text ->
                  text.contains(tail.length() + " of the " + (5 + tail.length()) + " transitions"));
    }
  }

  @Test
  void refusesWhatCannotBeFitted() {
    assertThatThrownBy(() -> fit(">x\nACGTTGCA", 5, "A")).hasMessageContaining("use a lower order");
    assertThatThrownBy(() -> fit(">x\nAAAA\n>y\nCCCC", 1, "A"))
        .hasMessageContaining("3 of the 6 transitions");
    assertThatThrownBy(() -> fit(">x\nNNNN", 0, "A")).hasMessageContaining("holds no A, C, G or T");
    assertThatThrownBy(() -> fit(">x\nACGT\nMKLV", 0, "A"))
        .hasMessageContaining("genome.fa.gz:3: 'L'");
    assertThatThrownBy(() -> fit("@read\nACGT", 0, "A")).hasMessageContaining("FASTQ");
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.oneOf(
        Arbitraries.strings().withChars("ACGTacgtN>;- \n").ofMaxLength(200),
        Arbitraries.strings().withChars("AACCGT\n").ofMaxLength(300),
        Arbitraries.strings().all().ofMaxLength(20));
  }

  @Property(tries = 300, seed = "1")
  void anyTextGivesAStationaryChainOrAnInputError(
      @ForAll("texts") String text, @ForAll @IntRange(max = 3) int order) throws IOException {
    LetterChain chain;
    try {
      chain = FittedChain.of(count(text, order), warning -> {});
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("genome.fa");
      return;
    }
    double[] stepped = new double[chain.contexts.count];
    for (int context = 0; context < stepped.length; context++) {
      for (int base = 0; base < 4; base++) {
        stepped[chain.contexts.after(context, base)] +=
            chain.stationary[context] * chain.forward[context][base];
      }
    }
    assertThat(stepped).containsExactly(chain.stationary, within(1e-12));
    assertThat(Arrays.stream(stepped).sum()).isCloseTo(1, within(1e-12));
  }

  @Property(tries = 100, seed = "2")
  void layoutAndCaseChangeNoCount(@ForAll long seed, @ForAll @IntRange(max = 5) int order)
      throws IOException {
    RandomGenerator random = RandomStream.of(seed);
    StringBuilder clean = new StringBuilder();
    StringBuilder untidy = new StringBuilder("\n> a title, with CAT in it\n");
    for (int i = 0; i < 200; i++) {
      char base = "ACGT".charAt(random.nextInt(4));
      clean.append(base);
      untidy.append(random.nextBoolean() ? base : Character.toLowerCase(base));
      untidy.append(List.of("", "", " ", "\n", "\r\n\n", "\t", "\n61 ").get(random.nextInt(7)));
    }
    assertThat(count(untidy.toString(), order).transitions)
        .isDeepEqualTo(count(clean.toString(), order).transitions);
  }
}
