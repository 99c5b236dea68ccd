/** The model language, the core of AMPL. ModelText and Data are the API; the rest is internal. */
@NullMarked
package dev.karush.format.mod;

import org.jspecify.annotations.NullMarked;
