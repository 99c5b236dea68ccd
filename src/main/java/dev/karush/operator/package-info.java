/**
 * Problems given by products with their derivatives, for those too large for matrices. Internal,
 * but for what docs/api.md lists.
 */
@NullMarked
package dev.karush.operator;

import org.jspecify.annotations.NullMarked;
