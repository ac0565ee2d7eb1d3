package org.seldom.cli.trial;

import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.seldom.cli.internal.questions.KnownQuestion;
import org.seldom.framework.Result;
import org.seldom.framework.RunFailedException;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;

/** Puts questions to the estimator on trial, and keeps the faults that are found. */
final class Examiner {
  private final String estimator;
  private final Function<Module, Injector> wiring;
  private final Consumer<String> progress;
  private final List<TrialResult.Failure> failures = new ArrayList<>();

  Examiner(String estimator, Function<Module, Injector> wiring, Consumer<String> progress) {
    this.estimator = estimator;
    this.wiring = wiring;
    this.progress = progress;
  }

  /** Refuses an estimator that no study could name. */
  static void check(String estimator, Function<Module, Injector> wiring) {
    Node keys =
        Node.parse(
            "estimators: [" + estimator + "]\nproblem: {type: independent, probabilities: 0.5}",
            "the estimator",
            Path.of("."));
    if (keys.require("estimators").items().size() != 1 || Names.same(estimator, "all")) {
      throw new InputException(
          "'" + estimator + "' is not one estimator; give each as an argument of its own");
    }
    Seldom.runner(wiring.apply(Study.of(keys))).check();
  }

  /** Its result, unless it was skipped or threw, which is a fault. */
  Optional<Result> ask(KnownQuestion question, String keys) {
    return ask(question, keys, binder -> {});
  }

  Optional<Result> ask(KnownQuestion question, String keys, Module more) {
    try {
      return run(estimator, question, keys, more);
    } catch (RunFailedException | IllegalStateException | IllegalArgumentException e) {
      fail("contract", question, keys, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** That of a built-in estimator, to compare with. */
  Optional<Result> askRival(String rival, KnownQuestion question, String keys) {
    return run(rival, question, keys, binder -> {});
  }

  private Optional<Result> run(String name, KnownQuestion question, String keys, Module more) {
    progress.accept(estimator + ": question " + question.index() + ", " + question.type());
    Module study =
        Modules.combine(
            Modules.combine(question.modules("estimators: [" + name + "]\n" + keys)), more);
    return Seldom.runner(wiring.apply(study)).run().results().stream()
        .filter(result -> result.estimation().isPresent())
        .findFirst();
  }

  void fail(String check, KnownQuestion question, String keys, String detail) {
    String text =
        "question %d (%s, %s): %s"
            .formatted(
                question.index(), question.type(), question.target(), detail.replace('\n', ' '));
    failures.add(
        new TrialResult.Failure(
            check,
            text,
            "# Fault in %s, on %s\n%sestimators: [%s]\n%s\nreference: %s\n"
                .formatted(check, text, question.text(), estimator, keys, question.answer())));
  }

  List<TrialResult.Failure> failures() {
    return failures;
  }
}
