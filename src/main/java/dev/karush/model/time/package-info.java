/** What a model records of its time axis. Internal. */
@NullMarked
package dev.karush.model.time;

import org.jspecify.annotations.NullMarked;
