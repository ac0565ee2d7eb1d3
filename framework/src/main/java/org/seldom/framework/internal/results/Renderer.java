package org.seldom.framework.internal.results;

import java.io.IOException;
import java.io.Writer;
import org.seldom.framework.StudyResult;

/** One way of writing a study's result. */
@FunctionalInterface
public interface Renderer {
  void write(StudyResult result, Writer out) throws IOException;
}
