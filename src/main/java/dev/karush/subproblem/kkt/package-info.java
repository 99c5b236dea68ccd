/** The KKT matrix, between the methods and the factorization. Internal. */
@NullMarked
package dev.karush.subproblem.kkt;

import org.jspecify.annotations.NullMarked;
