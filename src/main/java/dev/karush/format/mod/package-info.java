/** The model language, the core of AMPL. Internal, but for what docs/api.md lists. */
@NullMarked
package dev.karush.format.mod;

import org.jspecify.annotations.NullMarked;
