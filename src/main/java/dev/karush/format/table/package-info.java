/** Turns delimited text, as people save it, into a clean table. Internal. */
@NullMarked
package dev.karush.format.table;

import org.jspecify.annotations.NullMarked;
