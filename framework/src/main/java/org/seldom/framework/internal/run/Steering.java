package org.seldom.framework.internal.run;

import com.google.inject.Binder;
import com.google.inject.Module;
import java.util.Optional;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.ProgressListener;

/** The command's own bindings, in a form that can be read without starting Guice. */
public record Steering(Optional<BlockExecutor> executor, Optional<ProgressListener> listener)
    implements Module {
  @Override
  public void configure(Binder binder) {
    executor.ifPresent(given -> binder.bind(BlockExecutor.class).toInstance(given));
    listener.ifPresent(given -> binder.bind(ProgressListener.class).toInstance(given));
  }
}
