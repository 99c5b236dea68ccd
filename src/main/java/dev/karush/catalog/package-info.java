/** Ready-made problems with known optima. */
@NullMarked
package dev.karush.catalog;

import org.jspecify.annotations.NullMarked;
