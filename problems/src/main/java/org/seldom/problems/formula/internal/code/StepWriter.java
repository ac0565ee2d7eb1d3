package org.seldom.problems.formula.internal.code;

import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.seldom.problems.formula.internal.term.ExtraMath;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * Writes a kernel as a hidden class, which is unloaded with its problem. Only numbers pass from a
 * study into the class: every name in it is fixed here or in {@link Op}.
 */
final class StepWriter {
  private static final String KERNEL = Type.getInternalName(CompiledSteps.class);

  private static final String RUN = "([D[II)I";

  // The local variables of the method.
  private static final int MEMORY = 1;
  private static final int LISTED = 2;
  private static final int FOUND = 3;
  private static final int ELEMENT = 4;
  private static final int TOTAL = 5;

  private final Map<Term, Integer> addresses;
  private final Map<Term, Integer> tables;
  private final ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private MethodVisitor code;
  private int routines;

  /**
   * Starts a kernel.
   *
   * @param addresses the terms that are in memory by now; all others are computed where needed
   * @param tables where the tables of broken lines are
   */
  StepWriter(Map<Term, Integer> addresses, Map<Term, Integer> tables) {
    this.addresses = addresses;
    this.tables = tables;
    file.visit(Opcodes.V17, Opcodes.ACC_FINAL, KERNEL + "Compiled", null, KERNEL, null);
    MethodVisitor constructor = file.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, KERNEL, "<init>", "()V", false);
    end(constructor, Opcodes.RETURN);
    code = routine();
  }

  private MethodVisitor routine() {
    return file.visitMethod(Opcodes.ACC_PRIVATE, "routine" + routines++, RUN, null, null);
  }

  /**
   * Ends a routine and starts the next. A kernel with several takes a routine's number in place of
   * {@code found}.
   */
  void nextRoutine() {
    code.visitVarInsn(Opcodes.ILOAD, FOUND);
    end(code, Opcodes.IRETURN);
    code = routine();
  }

  private void dispatch() {
    code = file.visitMethod(0, "run", RUN, null, null);
    Label[] cases = Stream.generate(Label::new).limit(routines).toArray(Label[]::new);
    code.visitVarInsn(Opcodes.ILOAD, FOUND);
    code.visitTableSwitchInsn(0, routines - 1, cases[0], cases);
    for (int routine = 0; routine < routines; routine++) {
      code.visitLabel(cases[routine]);
      IntStream.rangeClosed(0, LISTED).forEach(local -> code.visitVarInsn(Opcodes.ALOAD, local));
      code.visitVarInsn(Opcodes.ILOAD, FOUND);
      code.visitMethodInsn(
          Opcodes.INVOKESPECIAL, KERNEL + "Compiled", "routine" + routine, RUN, false);
      code.visitInsn(Opcodes.IRETURN);
    }
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  /**
   * Adds a step that puts a term's elements into memory.
   *
   * @param watched the number under which to list its first element if that is not below 0, or -1
   * @param unrolled whether to write each element's code out, in place of a loop
   */
  void store(Term term, int address, int watched, boolean unrolled) {
    if (term.op().rearranges() && !addresses.containsKey(term)) {
      forEach(
          term.length(),
          false,
          () -> assign(address, term.length(), -1, () -> push(term.argument(0))));
      point(address, 1);
      code.visitLdcInsn(term.length());
      code.visitLdcInsn(tables.getOrDefault(term, term.offset()));
      call(ExtraMath.class, term.op() == Op.SORT ? "sort" : "deal", "([DIII)V");
      return;
    }
    if (!term.op().accumulates() || addresses.containsKey(term)) {
      forEach(
          term.length(), unrolled, () -> assign(address, term.length(), watched, () -> push(term)));
      return;
    }
    Runnable total = () -> code.visitVarInsn(Opcodes.DLOAD, TOTAL);
    code.visitLdcInsn(term.op().start());
    code.visitVarInsn(Opcodes.DSTORE, TOTAL);
    forEach(
        term.work(),
        unrolled,
        () -> {
          total.run();
          push(term.argument(0));
          operate(term.op().step());
          code.visitVarInsn(Opcodes.DSTORE, TOTAL);
          if (term.length() > 1) {
            assign(address, term.length(), watched, total);
          }
        });
    if (term.length() == 1) {
      assign(address, 1, watched, total);
    }
  }

  CompiledSteps finish() {
    code.visitVarInsn(Opcodes.ILOAD, FOUND);
    end(code, Opcodes.IRETURN);
    dispatch();
    try {
      return (CompiledSteps)
          MethodHandles.lookup()
              .defineHiddenClass(file.toByteArray(), true)
              .lookupClass()
              .getDeclaredConstructor()
              .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a compiled formula cannot be loaded", e);
    }
  }

  private void forEach(int length, boolean unrolled, Runnable body) {
    if (length == 1) {
      body.run();
      return;
    }
    if (unrolled) {
      for (int element = 0; element < length; element++) {
        code.visitLdcInsn(element);
        code.visitVarInsn(Opcodes.ISTORE, ELEMENT);
        body.run();
      }
      return;
    }
    Label top = new Label();
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, ELEMENT);
    code.visitLabel(top);
    body.run();
    code.visitIincInsn(ELEMENT, 1);
    code.visitVarInsn(Opcodes.ILOAD, ELEMENT);
    code.visitLdcInsn(length);
    code.visitJumpInsn(Opcodes.IF_ICMPLT, top);
  }

  private void assign(int address, int length, int watched, Runnable value) {
    point(address, length);
    value.run();
    if (watched >= 0) {
      Label negative = new Label();
      code.visitInsn(Opcodes.DUP2);
      code.visitInsn(Opcodes.DCONST_0);
      // This comparison counts NaN as greater, so that is listed too.
      code.visitInsn(Opcodes.DCMPG);
      code.visitJumpInsn(Opcodes.IFLT, negative);
      code.visitVarInsn(Opcodes.ALOAD, LISTED);
      code.visitVarInsn(Opcodes.ILOAD, FOUND);
      index(watched, length);
      code.visitInsn(Opcodes.IASTORE);
      code.visitIincInsn(FOUND, 1);
      code.visitLabel(negative);
    }
    code.visitInsn(Opcodes.DASTORE);
  }

  /** Pushes the memory, and the index in it of a number or of a vector's current element. */
  private void point(int address, int length) {
    code.visitVarInsn(Opcodes.ALOAD, MEMORY);
    index(address, length);
  }

  private void index(int first, int length) {
    code.visitLdcInsn(first);
    if (length > 1) {
      code.visitVarInsn(Opcodes.ILOAD, ELEMENT);
      code.visitInsn(Opcodes.IADD);
    }
  }

  private void push(Term term) {
    Integer address = term.op() == Op.INPUT ? Integer.valueOf(term.offset()) : addresses.get(term);
    if (address != null) {
      point(address, term.length());
      code.visitInsn(Opcodes.DALOAD);
    } else if (term.isConstant()) {
      code.visitLdcInsn(term.value(0));
    } else if (term.op() == Op.INTERPOLATE) {
      push(term.argument(0));
      point(Objects.requireNonNull(tables.get(term)), 1);
      call(ExtraMath.class, "interpolate", "(D[DI)D");
    } else {
      term.arguments().forEach(this::push);
      operate(term.op());
    }
  }

  private void operate(Op op) {
    switch (op) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      default -> call(op.owner(), op.method(), "(" + "D".repeat(op.arity()) + ")D");
    }
  }

  private void call(Class<?> owner, String method, String descriptor) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, Type.getInternalName(owner), method, descriptor, false);
  }

  private static void end(MethodVisitor method, int returning) {
    method.visitInsn(returning);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }
}
