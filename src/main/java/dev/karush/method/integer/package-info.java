/** Methods for problems with integer variables: MISQP, and branch and bound. */
@NullMarked
package dev.karush.method.integer;

import org.jspecify.annotations.NullMarked;
