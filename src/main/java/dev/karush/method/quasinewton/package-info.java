/** Hessian approximations from gradients. Internal. */
@NullMarked
package dev.karush.method.quasinewton;

import org.jspecify.annotations.NullMarked;
