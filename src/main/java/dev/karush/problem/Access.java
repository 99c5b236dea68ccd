package dev.karush.problem;

/** Which derivatives a {@link Problem} can give. */
public enum Access {
  /** Function values alone. Methods never see this: they get {@link #DIFFERENCES}. */
  VALUES,
  /** Gradient and Jacobian as difference quotients; no Hessian. */
  DIFFERENCES,
  /** Exact gradient and Jacobian; no Hessian. */
  GRADIENTS,
  /** Exact gradient, Jacobian and Hessian, as matrices and as products. */
  HESSIANS,
  /** The gradient, and products with the Jacobian, its transpose and the Hessian; no matrices. */
  PRODUCTS
}
