/** Compiles a model into a problem with exact sparse derivatives. Internal. */
@NullMarked
package dev.karush.derivative;

import org.jspecify.annotations.NullMarked;
