/** A solution with its tables and charts. Internal, but for what docs/api.md lists. */
@NullMarked
package dev.karush.view;

import org.jspecify.annotations.NullMarked;
