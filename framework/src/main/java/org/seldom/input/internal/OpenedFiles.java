package org.seldom.input.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Tracks the files that a thread opens, so that a checkpoint or a cluster can know of them. */
public final class OpenedFiles {
  private record Context(Consumer<Path> recorder, UnaryOperator<Path> redirection) {}

  private static final ThreadLocal<Context> CONTEXT =
      ThreadLocal.withInitial(() -> new Context(file -> {}, UnaryOperator.identity()));

  private OpenedFiles() {}

  /** Does the work, adding to the set the absolute path of each file that this thread opens. */
  public static <T> T recording(Set<Path> into, Supplier<T> work) {
    Context outer = CONTEXT.get();
    return within(new Context(outer.recorder().andThen(into::add), outer.redirection()), work);
  }

  /**
   * Does the work, reading each file that this thread opens from where the operator says. It is
   * given paths as {@link #recording} reports them; messages keep the original names. A problem's
   * {@code Path} parameters are redirected too, so the operator must map a copy to itself.
   */
  public static <T> T redirecting(UnaryOperator<Path> toLocalCopy, Supplier<T> work) {
    Context outer = CONTEXT.get();
    return within(
        new Context(outer.recorder(), file -> outer.redirection().apply(toLocalCopy.apply(file))),
        work);
  }

  /** Records a file that is about to be opened, and says where to read it. */
  public static Path handOver(Path file) {
    Context context = CONTEXT.get();
    Path local = context.redirection().apply(file);
    if (Files.isRegularFile(local)) {
      context.recorder().accept(file);
    }
    return local;
  }

  private static <T> T within(Context context, Supplier<T> work) {
    Context outer = CONTEXT.get();
    CONTEXT.set(context);
    try {
      return work.get();
    } finally {
      CONTEXT.set(outer);
    }
  }

  /** Where to read a file, given by its absolute path. */
  public static Path local(Path file) {
    return CONTEXT.get().redirection().apply(file);
  }

  /** Records that a file or pipe was opened. */
  public static void opened(Path file) {
    CONTEXT.get().recorder().accept(file);
  }
}
