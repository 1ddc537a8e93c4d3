package org.apneastream.training.internal.network;

import java.util.Arrays;
import java.util.Random;
import org.apneastream.signal.network.Layer;

/** A layer that gathers its gradient, and takes steps by AdamW (Loshchilov and Hutter 2019). */
final class LearningLayer {
  private static final float DECAY = 0.05f;

  final Layer layer;

  /** The rows of weights, and then the biases. */
  private final float[][] parameters;

  private final float[][] gradient;
  private final float[][] momentum;
  private final float[][] energy;

  /** The weights by output, for the way back. */
  private final float[][] transposed;

  private int steps;

  /** Begins with uniform noise of this size over the root of the number of inputs. */
  LearningLayer(int inputs, int outputs, double size, Random random) {
    parameters = new float[inputs + 1][outputs];
    gradient = new float[inputs + 1][outputs];
    momentum = new float[inputs + 1][outputs];
    energy = new float[inputs + 1][outputs];
    transposed = new float[outputs][inputs];
    for (int i = 0; i < inputs; i++) {
      for (int j = 0; j < outputs; j++) {
        parameters[i][j] = (float) (size * (2 * random.nextDouble() - 1) / Math.sqrt(inputs));
        transposed[j][i] = parameters[i][j];
      }
    }
    layer = new Layer(Arrays.copyOf(parameters, inputs), parameters[inputs]);
  }

  /** Adds one example's share to the gradient. */
  void learn(float[] inputs, float[] outputGradient) {
    int biases = parameters.length - 1;
    for (int i = 0; i < biases; i++) {
      Layer.addScaled(gradient[i], inputs[i], outputGradient);
    }
    Layer.addScaled(gradient[biases], 1, outputGradient);
  }

  /** Learns, and returns the gradient at the inputs. */
  float[] back(float[] inputs, float[] outputGradient) {
    learn(inputs, outputGradient);
    float[] inputGradient = new float[parameters.length - 1];
    for (int j = 0; j < transposed.length; j++) {
      Layer.addScaled(inputGradient, outputGradient[j], transposed[j]);
    }
    return inputGradient;
  }

  void step(float rate) {
    steps++;
    double stride =
        rate * Math.sqrt(1 - StrictMath.pow(0.999, steps)) / (1 - StrictMath.pow(0.9, steps));
    for (int i = 0; i < parameters.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        float slope = gradient[i][j];
        gradient[i][j] = 0;
        momentum[i][j] += 0.1f * (slope - momentum[i][j]);
        energy[i][j] += 0.001f * (slope * slope - energy[i][j]);
        parameters[i][j] -=
            (float)
                (rate * DECAY * parameters[i][j]
                    + stride * momentum[i][j] / (Math.sqrt(energy[i][j]) + 1e-6));
        if (i < parameters.length - 1) {
          transposed[j][i] = parameters[i][j];
        }
      }
    }
  }

  Layer rounded() {
    return new Layer(
        Arrays.stream(layer.weights()).map(LearningLayer::rounded).toArray(float[][]::new),
        rounded(layer.biases()));
  }

  /** To four decimals, which keeps the model's file short. */
  private static float[] rounded(float[] values) {
    float[] result = new float[values.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = Math.round(values[i] * 1e4f) / 1e4f;
    }
    return result;
  }
}
