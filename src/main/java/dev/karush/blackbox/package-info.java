/** Problems given as Java functions. Internal, but for what docs/api.md lists. */
@NullMarked
package dev.karush.blackbox;

import org.jspecify.annotations.NullMarked;
