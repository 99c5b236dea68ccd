/** Differential equations: collocation, simulation, and the error of a mesh. Internal. */
@NullMarked
package dev.karush.dynamics;

import org.jspecify.annotations.NullMarked;
