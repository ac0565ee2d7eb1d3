package org.seldom.samplers.internal.bulk;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.samplers.Normals;
import org.seldom.samplers.RandomStream;

/**
 * Standard normals in bulk, two from a random word, by Marsaglia and Tsang's "The ziggurat method
 * for generating random variables".
 *
 * <p>Half a word picks one of 1,024 layers and the midpoint of one of 2<sup>22</sup> cells across
 * it. That moves the distribution function by about 1e-7 at worst, and by far less since the
 * layers' grids interleave. Values near 0, where poles lie, and the tail beyond the base are drawn
 * at full precision.
 */
public final class Ziggurat {
  static final int LAYERS = 1024;
  static final int LAYER_MASK = LAYERS - 1;
  static final double NEAR_ZERO = 0x1p-10;

  /** Half the width of each layer, from the base up; the base's includes its tail's area. */
  private static final double[] EDGES = stack();

  private static final double[] HEIGHTS = new double[LAYERS + 1];

  /** Each layer's width over that of the range of an int. */
  private static final double[] SCALES = new double[LAYERS];

  static {
    Arrays.setAll(SCALES, layer -> EDGES[layer] * 0x1p-31);
    for (int layer = 0; layer <= LAYERS; layer++) {
      HEIGHTS[layer] = density(EDGES[layer]);
    }
  }

  private Ziggurat() {}

  /** Fills the first {@code count} places. Only a stream known to be pseudo-random is split. */
  public static void fill(RandomGenerator random, double[] normals, int count) {
    int done = 0;
    // The class comes first, since a failed test for an interface costs as much as four normals.
    if (random instanceof RandomStream stream) {
      for (; done < count - 1; done += 2) {
        long word = stream.nextLong();
        normals[done] = normal((int) (word >>> 32), stream);
        normals[done + 1] = normal((int) word, stream);
      }
    } else if (random instanceof ReadyNormals ready) {
      ready.fill(normals, count);
      return;
    }
    for (; done < count; done++) {
      normals[done] = random.nextGaussian();
    }
  }

  /** Makes a normal of each random half word. */
  public static void fill(int[] bits, double[] normals, RandomStream stream) {
    for (int i = 0; i < bits.length; i++) {
      normals[i] = normal(bits[i], stream);
    }
  }

  private static double normal(int bits, RandomStream stream) {
    int layer = bits & LAYER_MASK;
    double x = ((bits & ~LAYER_MASK) | LAYERS / 2) * SCALES[layer];
    return Math.abs(x) < EDGES[layer + 1] && Math.abs(x) > NEAR_ZERO ? x : atEdge(layer, x, stream);
  }

  private static double atEdge(int layer, double x, RandomStream stream) {
    if (Math.abs(x) < EDGES[layer + 1]) {
      return x + (stream.nextDouble() - 0.5) * LAYERS * SCALES[layer];
    }
    if (layer == 0) {
      return Math.copySign(Normals.tail(EDGES[1], stream), x);
    }
    // Accept if the height, over that of the layer's floor, is below exp(t); bounds mostly settle
    // it.
    double rise = stream.nextDouble() * (HEIGHTS[layer + 1] / HEIGHTS[layer] - 1);
    double t = (EDGES[layer] - x) * (EDGES[layer] + x) / 2;
    boolean under = rise < t || (rise < t + t * t && rise < StrictMath.expm1(t));
    return under ? x : stream.nextGaussian();
  }

  private static double[] stack() {
    double[] edges = new double[LAYERS + 1];
    // The one base on which layers of equal area end exactly at the mode.
    edges[1] = 4.038849846109505;
    double area =
        edges[1] * density(edges[1]) + Math.sqrt(2 * Math.PI) * Normals.survival(edges[1]);
    edges[0] = area / density(edges[1]);
    for (int layer = 2; layer < LAYERS; layer++) {
      double below = edges[layer - 1];
      edges[layer] = Math.sqrt(-2 * StrictMath.log(density(below) + area / below));
    }
    return edges;
  }

  private static double density(double x) {
    return StrictMath.exp(-x * x / 2);
  }
}
