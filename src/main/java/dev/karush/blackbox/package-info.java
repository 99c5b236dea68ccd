/** Problems given as Java functions. */
@NullMarked
package dev.karush.blackbox;

import org.jspecify.annotations.NullMarked;
