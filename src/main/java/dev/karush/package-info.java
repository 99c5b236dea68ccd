/**
 * The functions that a notebook cell or a program calls first. Internal, but for what docs/api.md
 * lists.
 */
@NullMarked
package dev.karush;

import org.jspecify.annotations.NullMarked;
