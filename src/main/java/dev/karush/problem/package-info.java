/**
 * A problem as numbers, and the wrappers that reformulate it. Internal, but for what docs/api.md
 * lists.
 */
@NullMarked
package dev.karush.problem;

import org.jspecify.annotations.NullMarked;
