package org.seldom.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.seldom.framework.CheckpointFixtures.await;
import static org.seldom.framework.CheckpointFixtures.digits;
import static org.seldom.framework.CheckpointFixtures.study;
import static org.seldom.framework.CheckpointFixtures.uninterrupted;

import com.google.inject.Module;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.CheckpointFixtures.Coin;
import org.seldom.framework.internal.checkpoint.CheckpointCodec;
import org.seldom.framework.internal.checkpoint.SavedJob;
import org.seldom.framework.internal.checkpoint.Snapshot;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;

class CheckpointFileTest {
  private static final String COIN = "problem: {type: coin, p: 0.3}\nestimators: uniforms\n";
  private static final Study STUDY = study(COIN + "runs: 20001\nseed: 5");

  @TempDir Path folder;
  private Path file;
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private final AtomicInteger streams = new AtomicInteger();

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("run.ckpt");
  }

  private StudyResult run(Study study) {
    return run(study, streams::set, binder -> {});
  }

  private StudyResult run(Study study, IntConsumer beforeStream, Module more) {
    try (CheckpointFile checkpoint =
        CheckpointFile.open(file, study, notes::add, Duration.ofMillis(5))) {
      return Seldom.run(
          checkpoint,
          binder -> binder.bind(BlockExecutor.class).toInstance(BlockExecutor.onThreads(1)),
          new CheckpointFixtures(beforeStream),
          more);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"random", "sobol"})
  void moreRunsGoOnFromTheSavedOnes(String points) {
    Study first = STUDY.with("points", points).with("runs", 100_001);
    Study longer = first.with("runs", 110_007);
    run(first);
    int fromScratch = streams.get();
    assertThat(digits(run(longer))).isEqualTo(uninterrupted(longer));
    assertThat(streams.get()).isLessThan(fromScratch / 3);
    assertThat(notes).singleElement().asString().contains("resuming", "1 job,", "seed 5");
    assertThat(folder.toFile().list()).containsExactly("run.ckpt");
  }

  @Test
  void aTighterPrecisionGoesOnAndALooserOneIsOwnedUpTo() {
    Study loose = study(COIN + "precision: 1%\nseed: 5");
    Study tight = loose.with("precision", "0.5%");
    run(loose);
    assertThat(digits(run(tight))).isEqualTo(uninterrupted(tight));
    assertThat(run(tight).warnings()).isEmpty();
    StudyResult again = run(loose);
    assertThat(digits(again)).isEqualTo(uninterrupted(tight));
    assertThat(again.warnings()).singleElement().asString().contains("stricter limit");
  }

  @Test
  void fewerRunsThanAreSavedUseThemAllAndSaySo() throws IOException {
    run(STUDY);
    byte[] saved = Files.readAllBytes(file);
    StudyResult fewer = run(STUDY.with("runs", 1000));
    assertThat(fewer.estimate("uniforms").runs()).isBetween(19_000L, 20_001L);
    assertThat(fewer.warnings()).singleElement().asString().contains("more than the 1,000 asked");
    assertThat(notes).anyMatch(note -> note.startsWith("warning: the checkpoint has"));
    assertThat(file).hasBinaryContent(saved);
  }

  @Test
  void aProblemThatThrowsLeavesItsWorkSaved() {
    IntConsumer failing =
        stream -> {
          if (stream == 120) {
            throw new IllegalStateException("broken");
          }
        };
    assertThatThrownBy(() -> run(STUDY, failing, binder -> {}))
        .isInstanceOf(RunFailedException.class);
    assertThat(digits(run(STUDY))).isEqualTo(uninterrupted(STUDY));
    assertThat(streams.get()).isBetween(2, 100);
  }

  @Test
  void thousandsOfJobsAreFoundAgain() {
    Study many = STUDY.with("runs", 64).with("replications", 3000);
    List<Estimate> first = digits(run(many));
    int fromScratch = streams.get();
    assertThat(digits(run(many))).isEqualTo(first);
    // Jobs this short are repeated whole as their check, and must not be run again after it.
    assertThat(streams.get()).isLessThan(fromScratch + 10);
    assertThat(notes).singleElement().asString().contains("3,000 jobs");
  }

  @Test
  void aFailingDiskCostsNeitherTheRunNorTheLastSave() throws IOException {
    Path away = folder.resolve("away");
    Path disk = Files.createDirectory(folder.resolve("disk"));
    file = disk.resolve("run.ckpt");
    run(STUDY);
    byte[] saved = Files.readAllBytes(file);
    Study longer = STUDY.with("runs", 40_000);
    IntConsumer unplug =
        stream -> {
          // The first stream tells the generator, the second is the pilot's, the third a block's.
          if (stream == 3) {
            assertThat(disk.toFile().renameTo(away.toFile())).isTrue();
          }
        };
    assertThat(digits(run(longer, unplug, binder -> {}))).isEqualTo(uninterrupted(longer));
    assertThat(away.resolve("run.ckpt")).hasBinaryContent(saved);
    assertThat(notes).filteredOn(note -> note.contains("cannot save")).hasSize(1);
    assertThat(notes).last().asString().contains("lacks this run's latest work");
  }

  @Test
  void everyCutAndEveryFlippedByteIsRefused() throws IOException {
    run(STUDY.with("runs", 200).with("replications", 2));
    byte[] sound = Files.readAllBytes(file);
    List<byte[]> damaged = new ArrayList<>(List.of(Arrays.copyOf(sound, sound.length + 1)));
    for (int i = 0; i < sound.length; i++) {
      damaged.add(Arrays.copyOf(sound, i));
      byte[] flipped = sound.clone();
      flipped[i] ^= (byte) (1 << i % 8);
      damaged.add(flipped);
    }
    for (byte[] bytes : damaged) {
      Files.write(file, bytes);
      assertThatThrownBy(() -> CheckpointFile.open(file, STUDY))
          .isInstanceOf(InputException.class)
          .hasMessageMatching(".*run.ckpt: .*(damaged|empty|newer).*");
      assertThat(Files.readAllBytes(file)).isEqualTo(bytes);
    }
    assertThat(folder.toFile().list()).containsExactly("run.ckpt");
  }

  @Test
  void aNewerFormatIsNamed() throws IOException {
    Files.writeString(file, "Seldom checkpoint\n\0\0\0\2anything");
    assertThatThrownBy(() -> run(STUDY)).hasMessageContaining("has format 2");
  }

  @Test
  void boundObjectsAreComparedByValue() {
    Study study = study("estimators: uniforms\nruns: 500\nseed: 5");
    run(study, streams::set, binder -> binder.bind(Problem.class).toInstance(new Coin(0.3)));
    run(study, streams::set, binder -> binder.bind(Problem.class).toInstance(new Coin(0.3)));
    Module other = binder -> binder.bind(Problem.class).toInstance(new Coin(0.31));
    assertThatThrownBy(() -> run(study, streams::set, other))
        .hasMessageContaining("another Problem is bound");
    Module generator =
        binder -> {
          binder.bind(Problem.class).toInstance(new Coin(0.3));
          binder.bind(Generators.class).toInstance((seed, identity) -> new SplittableRandom(seed));
        };
    assertThatThrownBy(() -> run(study, streams::set, generator))
        .hasMessageContaining("another Generators is bound");
  }

  @Test
  void talliesOfTenMegabytesKeepEveryBit() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] tallies = new double[128][10_000];
    for (double[] sums : tallies) {
      for (int i = 0; i < sums.length; i += 1 + random.nextInt(random.nextInt(50) == 0 ? 900 : 2)) {
        sums[i] = random.nextBoolean() ? random.nextInt(999) : random.nextGaussian() * 1e-300;
      }
    }
    tallies[0] = new double[] {-0.0, Double.MIN_VALUE, Double.NaN, Double.NEGATIVE_INFINITY, 0};
    Snapshot state =
        new Snapshot(
            1,
            2,
            3,
            tallies,
            4,
            Map.of("W>0", new Estimate(5, 6, 7, 8, 9, 10, 11)),
            List.of(),
            Map.of(),
            Snapshot.Origin.THIS_VERSION);
    byte[] bytes =
        CheckpointCodec.encodeJob(new SavedJob(new SavedJob.Key(0, 0, "e", 0, 0), "1", 0, state));
    Snapshot read = CheckpointCodec.decodeJob(ByteBuffer.wrap(bytes), true).state();
    assertThat(Arrays.deepEquals(read.tallies(), tallies)).isTrue();
    assertThat(read.estimate()).isEqualTo(state.estimate());
  }

  /** Never remake the sample: it stands for the files that users have. */
  @Test
  void formatOneStillOpens() throws IOException {
    try (InputStream sample = getClass().getResourceAsStream("format-1.ckpt")) {
      Files.copy(sample, file);
    }
    // It has 1,024 runs of 0.25 at each point, made under the seed 7. New runs give 0.75.
    StudyResult result =
        run(
            study(
                """
                problem: {type: coin}
                sweep: {problem.p: [0.1, 0.2]}
                estimators: constant
                runs: 4096
                """));
    assertThat(result.study().seed()).isEqualTo(7);
    assertThat(digits(result)).extracting(Estimate::value).containsExactly(0.625, 0.625);
    assertThat(digits(result)).extracting(Estimate::runs).containsExactly(4096L, 4096L);
    assertThat(notes.get(0)).contains("2,048 runs of 2 jobs");
  }

  @Test
  void killedWhileSavingItEndsWithTheSameDigits() throws Exception {
    String yaml = COIN + "runs: 60001\nreplications: 3\nsweep: {points: [random, sobol]}";
    for (int saves : new int[] {1, 20, 60}) {
      Process child =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-XX:+UseSerialGC",
                  "-cp",
                  System.getProperty("java.class.path"),
                  CheckpointFixtures.class.getName(),
                  file.toString(),
                  yaml)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        for (int seen = 0; seen < saves; seen++) {
          long last = file.toFile().lastModified();
          await(() -> file.toFile().lastModified() != last || !child.isAlive());
        }
        assertThatThrownBy(() -> run(study(yaml))).hasMessageContaining("another run is using");
      } finally {
        assertThat(child.destroyForcibly().waitFor()).isNotZero();
      }
    }
    StudyResult resumed = run(study(yaml));
    assertThat(notes).singleElement().asString().contains("resuming");
    assertThat(digits(resumed)).isEqualTo(uninterrupted(resumed.study()));
    assertThat(folder.toFile().list()).containsExactly("run.ckpt");
  }

  @Test
  void oneProcessCannotOpenAFileTwice() {
    CheckpointFile first = CheckpointFile.open(file, STUDY);
    assertThatThrownBy(() -> run(STUDY)).hasMessageContaining("another run is using");
    first.close();
    assertThat(digits(run(STUDY))).isEqualTo(uninterrupted(STUDY));
  }
}
