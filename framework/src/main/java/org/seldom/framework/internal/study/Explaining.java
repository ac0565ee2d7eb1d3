package org.seldom.framework.internal.study;

import org.seldom.framework.estimator.Model;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;

/** A problem that answers {@code rank-components} by saying how each target comes to be met. */
public interface Explaining {
  /** The findings on one target, which is spelt as in the study. */
  Section explain(String target, Model model, Inquiry inquiry);
}
