package org.apneastream.training.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** How a fitted number goes into a model's file. */
public final class Rounding {
  private Rounding() {}

  /** Four digits are more than the data supports, and keep the file short. */
  public static float toFourDigits(double value) {
    return new BigDecimal(value).round(new MathContext(4)).floatValue();
  }
}
