/**
 * The matrix-free method of Curtis, Nocedal and Wächter. Internal, but for what docs/api.md lists.
 */
@NullMarked
package dev.karush.method.trins;

import org.jspecify.annotations.NullMarked;
