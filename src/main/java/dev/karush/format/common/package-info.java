/** What the readers share: decoding, composite functions and the error for bad input. Internal. */
@NullMarked
package dev.karush.format.common;

import org.jspecify.annotations.NullMarked;
