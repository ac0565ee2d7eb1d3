package org.seldom.problems.formula.internal.term;

/**
 * What a term does. A condition is a number too: above 0 when it holds, below 0 when it does not,
 * and NaN when it cannot be told. So {@code not} is {@link #NEGATE}.
 */
public enum Op {
  CONSTANT(0, 0),
  /** Numbers that a run draws. */
  INPUT(0, 0),
  SLICE(1, 0),
  /** {@link ExtraMath#interpolate} in the term's table. */
  INTERPOLATE(1, 8),
  /** The elements in ascending order. */
  SORT(1, 25),
  /** The term's table, in the order that the elements rank in. */
  DEAL(1, 25),

  SUM(1, 1),
  PRODUCT(1, 1),
  LEAST(1, 2),
  GREATEST(1, 2),
  CUMULATIVE_SUM(1, 1),

  ADD(2, 0.3),
  SUBTRACT(2, 0.3),
  MULTIPLY(2, 0.3),
  DIVIDE(2, 1.5),
  NEGATE(1, 0.3),

  GREATER(2, 0.6, ExtraMath.class, "greater"),
  AT_LEAST(2, 0.6, ExtraMath.class, "atLeast"),
  AND(2, 2, ExtraMath.class, "and"),
  OR(2, 2, ExtraMath.class, "or"),
  IF(3, 2, ExtraMath.class, "choose"),
  WITH_SIGN(2, 2, ExtraMath.class, "withSign"),

  /** The number itself if it is whole and not below 0, and otherwise NaN. */
  COUNT(1, 2, ExtraMath.class, "count"),
  /** Only for ranges: some number between the two. */
  HULL(2, 0),
  // Quantiles of laws whose parameters vary. The first argument is a standard normal.
  POISSON_AT(2, 600, Inverses.class, "poisson"),
  BINOMIAL_AT(3, 900, Inverses.class, "binomial"),
  NEGATIVE_BINOMIAL_AT(3, 900, Inverses.class, "negativeBinomial"),
  GAMMA_AT(2, 4000, Inverses.class, "gamma"),
  BETA_AT(3, 6000, Inverses.class, "beta"),
  STUDENT_AT(2, 6000, Inverses.class, "student"),
  MIN(2, 1, Math.class, "min"),
  MAX(2, 1, Math.class, "max"),
  POW(2, 25, Math.class, "pow"),
  ATAN2(2, 50, Math.class, "atan2"),
  HYPOT(2, 15, Math.class, "hypot"),
  MOD(2, 4, ExtraMath.class, "mod"),
  ABS(1, 0.3, Math.class, "abs"),
  SQRT(1, 2, Math.class, "sqrt"),
  CBRT(1, 15, Math.class, "cbrt"),
  EXP(1, 8, Math.class, "exp"),
  EXPM1(1, 30, Math.class, "expm1"),
  LOG(1, 8, Math.class, "log"),
  LOG2(1, 10, ExtraMath.class, "log2"),
  LOG10(1, 10, Math.class, "log10"),
  LOG1P(1, 30, Math.class, "log1p"),
  SIN(1, 15, Math.class, "sin"),
  COS(1, 15, Math.class, "cos"),
  TAN(1, 20, Math.class, "tan"),
  ASIN(1, 50, Math.class, "asin"),
  ACOS(1, 50, Math.class, "acos"),
  ATAN(1, 40, Math.class, "atan"),
  SINH(1, 40, Math.class, "sinh"),
  COSH(1, 40, Math.class, "cosh"),
  TANH(1, 40, Math.class, "tanh"),
  FLOOR(1, 1, Math.class, "floor"),
  CEIL(1, 1, Math.class, "ceil"),
  ROUND(1, 2, ExtraMath.class, "round"),
  SIGN(1, 1, Math.class, "signum"),
  ERF(1, 30, ExtraMath.class, "erf"),
  ERFC(1, 30, ExtraMath.class, "erfc"),
  GAMMA(1, 60, ExtraMath.class, "gamma"),
  PNORM(1, 40, ExtraMath.class, "pnorm"),
  QNORM(1, 40, ExtraMath.class, "qnorm"),
  PT(2, 300, Inverses.class, "pt"),
  QT(2, 6000, Inverses.class, "qt");

  private final int arity;
  private final double cost;
  private final Class<?> owner;
  private final String method;

  Op(int arity, double cost) {
    this(arity, cost, ExtraMath.class, "");
  }

  Op(int arity, double cost, Class<?> owner, String method) {
    this.arity = arity;
    this.cost = cost;
    this.owner = owner;
    this.method = method;
  }

  public int arity() {
    return arity;
  }

  /** Nominal nanoseconds for an element. */
  public double cost() {
    return cost;
  }

  /** The class of the static {@link #method} that does the operation, if no instruction does. */
  public Class<?> owner() {
    return owner;
  }

  public String method() {
    return method;
  }

  /** Whether each element of the result comes from the same element of the arguments. */
  public boolean isElementwise() {
    return compareTo(ADD) >= 0;
  }

  /** Whether it runs along a vector, by {@link #step} from {@link #start}. */
  public boolean accumulates() {
    return compareTo(SUM) >= 0 && compareTo(CUMULATIVE_SUM) <= 0;
  }

  /** Whether each element of the result may come from any of the argument. */
  public boolean rearranges() {
    return this == SORT || this == DEAL;
  }

  public boolean compares() {
    return this == GREATER || this == AT_LEAST;
  }

  /** Whether it is flat but for jumps, as a condition is once only its sign counts. */
  public boolean isStep() {
    return compares() || this == FLOOR || this == CEIL || this == ROUND || this == SIGN;
  }

  public boolean isLogarithm() {
    return this == LOG || this == LOG2 || this == LOG10;
  }

  public Op step() {
    return switch (this) {
      case PRODUCT -> MULTIPLY;
      case LEAST -> MIN;
      case GREATEST -> MAX;
      default -> ADD;
    };
  }

  public double start() {
    return switch (this) {
      case PRODUCT -> 1;
      case LEAST -> Double.POSITIVE_INFINITY;
      case GREATEST -> Double.NEGATIVE_INFINITY;
      default -> 0;
    };
  }

  /** An elementwise operation on single numbers. Those beyond its arity are ignored. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case GREATER -> ExtraMath.greater(a, b);
      case AT_LEAST -> ExtraMath.atLeast(a, b);
      case AND -> ExtraMath.and(a, b);
      case OR -> ExtraMath.or(a, b);
      case IF -> ExtraMath.choose(a, b, c);
      case WITH_SIGN -> ExtraMath.withSign(a, b);
      case COUNT -> ExtraMath.count(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case POW -> Math.pow(a, b);
      case ATAN2 -> Math.atan2(a, b);
      case HYPOT -> Math.hypot(a, b);
      case MOD -> ExtraMath.mod(a, b);
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case CBRT -> Math.cbrt(a);
      case EXP -> Math.exp(a);
      case EXPM1 -> Math.expm1(a);
      case LOG -> Math.log(a);
      case LOG2 -> ExtraMath.log2(a);
      case LOG10 -> Math.log10(a);
      case LOG1P -> Math.log1p(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ROUND -> ExtraMath.round(a);
      case SIGN -> Math.signum(a);
      case ERF -> ExtraMath.erf(a);
      case ERFC -> ExtraMath.erfc(a);
      case GAMMA -> ExtraMath.gamma(a);
      case PNORM -> ExtraMath.pnorm(a);
      case QNORM -> ExtraMath.qnorm(a);
      case PT -> Inverses.pt(a, b);
      case QT -> Inverses.qt(a, b);
      case POISSON_AT -> Inverses.poisson(a, b);
      case BINOMIAL_AT -> Inverses.binomial(a, b, c);
      case NEGATIVE_BINOMIAL_AT -> Inverses.negativeBinomial(a, b, c);
      case GAMMA_AT -> Inverses.gamma(a, b);
      case BETA_AT -> Inverses.beta(a, b, c);
      case STUDENT_AT -> Inverses.student(a, b);
      default -> throw new IllegalStateException(this + " does not work element by element");
    };
  }
}
