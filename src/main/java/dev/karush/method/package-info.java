/** The list of methods, and the parts that families share. Internal. */
@NullMarked
package dev.karush.method;

import org.jspecify.annotations.NullMarked;
