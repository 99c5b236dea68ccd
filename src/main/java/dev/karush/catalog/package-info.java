/** Ready-made problems with known optima. Internal, but for what docs/api.md lists. */
@NullMarked
package dev.karush.catalog;

import org.jspecify.annotations.NullMarked;
