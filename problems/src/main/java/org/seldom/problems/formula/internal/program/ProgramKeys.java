package org.seldom.problems.formula.internal.program;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Doc;
import org.seldom.input.Node;

/** The key {@code program} of a formula problem. */
public record ProgramKeys(
    @Doc(
            "The program and its arguments, as a list. It starts in the study's folder, with no shell.")
        Node command,
    @Doc("What each line to it holds: variables, or formulas of them.") Node inputs,
    @Doc("Names for the numbers in each line of its answer.") Node outputs,
    @Doc("How long a call may take. Default: a minute, or 20 times the longest call so far.")
        @Nullable Duration timeout) {

  List<String> words() {
    List<String> words = command.oneOrMore().stream().map(Node::text).toList();
    if (words.isEmpty() || (command.isScalar() && command.text().strip().contains(" "))) {
      throw command.error(
          "give the program and each argument as an item of a list, as in [python3, model.py]; no shell reads it");
    }
    return words;
  }

  /** The command as messages show it, with nothing in it that a terminal would obey. */
  String shown() {
    return words().stream()
        .map(
            word -> word.matches("[\\w./=:-]+") ? word : "'" + word.replaceAll("\\p{C}", "?") + "'")
        .collect(Collectors.joining(" "));
  }

  /** The first of its first two words that is a file in the study's folder, or below it. */
  Optional<Path> script() {
    return words().stream()
        .limit(2)
        .filter(word -> word.matches("[^/\\x00][^\\x00]*"))
        .map(command.baseDirectory()::resolve)
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
