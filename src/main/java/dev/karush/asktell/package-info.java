/**
 * Reverse communication: the caller's own loop evaluates the points that a method asks for.
 * Internal, but for what docs/api.md lists.
 */
@NullMarked
package dev.karush.asktell;

import org.jspecify.annotations.NullMarked;
