/**
 * The methods that every course teaches, after Murty's IOE 611 notes. Internal, but for what
 * docs/api.md lists.
 */
@NullMarked
package dev.karush.method.classical;

import org.jspecify.annotations.NullMarked;
