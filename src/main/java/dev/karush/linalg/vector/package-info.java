/** The dense kernel on the incubating Vector API, loaded by name. Internal. */
@NullMarked
package dev.karush.linalg.vector;

import org.jspecify.annotations.NullMarked;
