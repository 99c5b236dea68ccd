/** Regression: the search for estimates, and their statistics, as plain data. Internal. */
@NullMarked
package dev.karush.analysis.fit;

import org.jspecify.annotations.NullMarked;
