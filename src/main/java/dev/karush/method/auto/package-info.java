/** The default method, which chooses among the others. Internal, but for what docs/api.md lists. */
@NullMarked
package dev.karush.method.auto;

import org.jspecify.annotations.NullMarked;
