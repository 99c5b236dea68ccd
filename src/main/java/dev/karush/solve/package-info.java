/**
 * Runs a method on a problem, keeps its history and judges its answer. Internal, but for what
 * docs/api.md lists.
 */
@NullMarked
package dev.karush.solve;

import org.jspecify.annotations.NullMarked;
