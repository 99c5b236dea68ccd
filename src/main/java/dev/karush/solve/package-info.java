/**
 * Runs a method on a problem, keeps its history and judges its answer. Internal, but for the types
 * that the API page lists.
 */
@NullMarked
package dev.karush.solve;

import org.jspecify.annotations.NullMarked;
