package org.seldom.samplers.internal.bulk;

import org.seldom.samplers.RandomStream;

/** Unit exponentials in bulk, each from half a word, in the way of {@link Ziggurat}. */
public final class ExponentialZiggurat {
  /** The one base on which layers of equal area end exactly at 0. */
  private static final double BASE = 9.256164544265543;

  /** The width of each layer, from the base up; the base's includes its tail's area. */
  private static final double[] EDGES = new double[Ziggurat.LAYERS + 1];

  static {
    EDGES[0] = BASE + 1;
    EDGES[1] = BASE;
    double area = EDGES[0] * StrictMath.exp(-BASE);
    for (int layer = 1; layer < Ziggurat.LAYERS - 1; layer++) {
      EDGES[layer + 1] = -StrictMath.log(StrictMath.exp(-EDGES[layer]) + area / EDGES[layer]);
    }
  }

  private ExponentialZiggurat() {}

  /** Makes a value of each random half word. */
  public static void fill(int[] bits, double[] values, RandomStream stream) {
    for (int i = 0; i < bits.length; i++) {
      int layer = bits[i] & Ziggurat.LAYER_MASK;
      double x = ((bits[i] >>> 10) + 0.5) * 0x1p-22 * EDGES[layer];
      values[i] = x < EDGES[layer + 1] && x > Ziggurat.NEAR_ZERO ? x : atEdge(layer, x, stream);
    }
  }

  private static double atEdge(int layer, double x, RandomStream stream) {
    if (x < EDGES[layer + 1]) {
      return x + (stream.nextDouble() - 0.5) * 0x1p-22 * EDGES[layer];
    }
    if (layer == 0) {
      return BASE + stream.nextExponential();
    }
    double rise = stream.nextDouble() * StrictMath.expm1(EDGES[layer] - EDGES[layer + 1]);
    return rise < StrictMath.expm1(EDGES[layer] - x) ? x : stream.nextExponential();
  }
}
