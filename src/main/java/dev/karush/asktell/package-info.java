/** Reverse communication: the caller's own loop evaluates the points that a method asks for. */
@NullMarked
package dev.karush.asktell;

import org.jspecify.annotations.NullMarked;
