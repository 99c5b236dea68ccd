/** Fill-reducing orderings of a graph. Internal. */
@NullMarked
package dev.karush.linalg.ordering;

import org.jspecify.annotations.NullMarked;
