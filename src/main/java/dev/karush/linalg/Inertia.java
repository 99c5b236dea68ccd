package dev.karush.linalg;

/** How many eigenvalues of a symmetric matrix are positive, negative and zero. */
public record Inertia(int positive, int negative, int zero) {}
