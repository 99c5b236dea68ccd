/** The .nl and .sol files by which modelling systems talk to a solver. Internal. */
@NullMarked
package dev.karush.format.nl;

import org.jspecify.annotations.NullMarked;
