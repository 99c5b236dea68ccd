/** Reads models and tables from files. Internal, but for what docs/api.md lists. */
@NullMarked
package dev.karush.format;

import org.jspecify.annotations.NullMarked;
