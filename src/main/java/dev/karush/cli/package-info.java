/** The command line. Internal. */
@NullMarked
package dev.karush.cli;

import org.jspecify.annotations.NullMarked;
