/** Writes the kernel spec. Internal. */
@NullMarked
package dev.karush.notebook.install;

import org.jspecify.annotations.NullMarked;
