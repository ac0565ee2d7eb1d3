package org.seldom.framework;

import com.google.inject.Inject;
import com.google.inject.Module;

/**
 * Whether a study may start other programs. It may not, unless {@link #allowed} is among the
 * modules that run it.
 */
public final class Programs {
  private final boolean areAllowed;

  @Inject
  Programs() {
    this(false);
  }

  private Programs(boolean areAllowed) {
    this.areAllowed = areAllowed;
  }

  /** The counterpart of {@code --allow-programs}. Pass it only with studies that you trust. */
  public static Module allowed() {
    return binder -> binder.bind(Programs.class).toInstance(new Programs(true));
  }

  /** A problem that starts a program must ask this first. */
  public boolean areAllowed() {
    return areAllowed;
  }
}
