/** A solution with its tables and charts. */
@NullMarked
package dev.karush.view;

import org.jspecify.annotations.NullMarked;
