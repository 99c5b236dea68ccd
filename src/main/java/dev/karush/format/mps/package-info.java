/** Reads linear and quadratic programs in the MPS format, fixed and free. Internal. */
@NullMarked
package dev.karush.format.mps;

import org.jspecify.annotations.NullMarked;
