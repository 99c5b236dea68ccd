package dev.karush.model.time;

/** What a variable of a model with a time axis stands for. Saved files rely on the order. */
public enum Role {
  /** One number for the whole horizon, such as a free end or a rate constant. */
  STATIC,
  TIME,
  STATE,
  CONTROL,
  ALGEBRAIC,
  /** The derivative of a state. */
  RATE,
  /** A variable's value at the start. */
  INITIAL,
  /** A variable's value at the end. */
  FINAL,
  /** A variable's value at a given time. */
  SAMPLE,
  INTEGRAL;

  /** True for a function of time. */
  public boolean varies() {
    return this == TIME || this == RATE || hasCurve();
  }

  /** True for the functions of time that users declare. */
  public boolean hasCurve() {
    return this == STATE || this == CONTROL || this == ALGEBRAIC;
  }

  /** True for a number that follows from the functions of time. */
  public boolean isFunctional() {
    return this != STATIC && !varies();
  }
}
