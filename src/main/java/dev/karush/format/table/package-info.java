/** Turns text files and workbooks, as people save them, into a clean table. Internal. */
@NullMarked
package dev.karush.format.table;

import org.jspecify.annotations.NullMarked;
