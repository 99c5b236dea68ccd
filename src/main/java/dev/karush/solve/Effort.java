package dev.karush.solve;

import java.io.Serializable;

/**
 * What a solve cost.
 *
 * @param evaluations points at which the functions were evaluated, difference quotients included
 * @param products matrix-free products with the Jacobian, its transpose or the Hessian
 */
public record Effort(
    int iterations, long evaluations, long gradients, long hessians, long products, double seconds)
    implements Serializable {}
