/** Sequential quadratic programming. Internal, but for what docs/api.md lists. */
@NullMarked
package dev.karush.method.sqp;

import org.jspecify.annotations.NullMarked;
