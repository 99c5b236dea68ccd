/** Dense kernels, orderings, sparse factorization and Krylov solvers. Internal. */
@NullMarked
package dev.karush.linalg;

import org.jspecify.annotations.NullMarked;
