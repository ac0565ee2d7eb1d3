package org.seldom.framework;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;
import org.seldom.input.Doc;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Parameters;

/**
 * Further tables or curves that a study asks for by a key of their own, such as {@code
 * list-cut-sets}. Register one with {@link SeldomModule#finding}, and give its class a {@link Doc}.
 * It reaches a problem through {@link Problem#ability}. Several may share a key, each for the
 * problems it suits.
 */
public interface Finding {
  /** Why a problem cannot give it, as in "has no cut sets to list"; empty if it can. */
  Optional<String> whyNot(Problem problem);

  /**
   * Makes its sections, at one point of a sweep and after the estimators.
   *
   * @param targets the study's, by their spelling
   */
  List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry);

  /** What its key takes, for the editor's schema. */
  default Parameters.Kind valueKind() {
    return Parameters.Kind.BOOLEAN;
  }

  /**
   * Whether this value of its key asks for it.
   *
   * @throws InputException if the key cannot take the value
   */
  default boolean isAskedBy(Node value) {
    return value.asBoolean();
  }

  /** Whether a study that lacks the key gets it too, where the problem can give it. */
  default boolean comesUnasked() {
    return false;
  }
}
