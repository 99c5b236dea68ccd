/** The versioned file in which solutions and studies are saved. Internal. */
@NullMarked
package dev.karush.format.json;

import org.jspecify.annotations.NullMarked;
