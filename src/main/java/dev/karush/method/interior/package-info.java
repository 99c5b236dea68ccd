/** The two interior methods. Internal, but for what docs/api.md lists. */
@NullMarked
package dev.karush.method.interior;

import org.jspecify.annotations.NullMarked;
