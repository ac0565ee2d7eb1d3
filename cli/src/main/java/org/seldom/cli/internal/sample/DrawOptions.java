package org.seldom.cli.internal.sample;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.samplers.RandomStream;
import picocli.CommandLine.Option;

/** The options that every kind of {@code sample} has. */
final class DrawOptions {
  private static final long DRAWN_SEEDS = 1_000_000_000;

  @Option(names = "--draws", paramLabel = "N", order = 20, description = "How many. Default: 1.")
  private String draws = "1";

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 21,
      description = "The seed. Default: one is drawn, and shown on standard error.")
  private @Nullable String seed;

  long draws() {
    return Arguments.count("--draws", draws, 0, Long.MAX_VALUE);
  }

  /** The stream to draw from. Ask for it last, so that bad input gets only its one message. */
  RandomStream random(Terminal terminal) {
    if (seed != null) {
      return RandomStream.of(Arguments.value("--seed", seed).asLong());
    }
    long drawn = ThreadLocalRandom.current().nextLong(1, DRAWN_SEEDS);
    terminal.tell("seldom: seed " + drawn + " was drawn; --seed " + drawn + " repeats these draws");
    return RandomStream.of(drawn);
  }
}
