/**
 * The matrix-free method of Curtis, Nocedal and Wächter. Internal, but for {@link
 * dev.karush.method.trins.Trins}.
 */
@NullMarked
package dev.karush.method.trins;

import org.jspecify.annotations.NullMarked;
