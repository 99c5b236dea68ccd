/** Iterative solvers that need only products with a matrix. Internal. */
@NullMarked
package dev.karush.linalg.krylov;

import org.jspecify.annotations.NullMarked;
