/** Dense quadratic programming. Internal. */
@NullMarked
package dev.karush.subproblem.qp;

import org.jspecify.annotations.NullMarked;
