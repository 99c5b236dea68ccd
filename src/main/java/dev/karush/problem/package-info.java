/** A problem as numbers, and the wrappers that reformulate it. Internal. */
@NullMarked
package dev.karush.problem;

import org.jspecify.annotations.NullMarked;
