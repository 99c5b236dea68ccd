/** The functions that a notebook cell or a program calls first. */
@NullMarked
package dev.karush;

import org.jspecify.annotations.NullMarked;
