/** What can be learnt from one solve, as plain data. Internal. */
@NullMarked
package dev.karush.analysis;

import org.jspecify.annotations.NullMarked;
