package org.seldom.problems.process;

import org.seldom.framework.SeldomModule;
import org.seldom.problems.process.internal.CompiledProcess;

/** Registers the problem {@code process}. */
public final class ProcessModule extends SeldomModule {
  /** For the service loader. */
  public ProcessModule() {}

  @Override
  protected void configure() {
    problem(
        "process",
        ProcessKeys.class,
        (keys, warnings) -> new CompiledProcess(new ProcessReader(keys, warnings).model()));
  }
}
