/** Reads models and tables from files. */
@NullMarked
package dev.karush.format;

import org.jspecify.annotations.NullMarked;
