/** Problems given by products with their derivatives, for those too large for matrices. */
@NullMarked
package dev.karush.operator;

import org.jspecify.annotations.NullMarked;
