/** Functions that come with data or code of their own, as plain numerics. Internal. */
@NullMarked
package dev.karush.model.term;

import org.jspecify.annotations.NullMarked;
