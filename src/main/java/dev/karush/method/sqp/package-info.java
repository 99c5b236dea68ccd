/** Sequential quadratic programming. The methods' records are API; the rest is internal. */
@NullMarked
package dev.karush.method.sqp;

import org.jspecify.annotations.NullMarked;
