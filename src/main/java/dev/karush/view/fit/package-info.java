/** A fit beside its table: the rows that it reads, and its words, tables and charts. Internal. */
@NullMarked
package dev.karush.view.fit;

import org.jspecify.annotations.NullMarked;
