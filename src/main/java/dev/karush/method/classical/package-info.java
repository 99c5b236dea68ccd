/**
 * The methods that every course teaches, after Murty's IOE 611 notes. The public types are API; the
 * rest is internal.
 */
@NullMarked
package dev.karush.method.classical;

import org.jspecify.annotations.NullMarked;
