/** Studies that take many solves, as plain serializable data. Internal. */
@NullMarked
package dev.karush.analysis.study;

import org.jspecify.annotations.NullMarked;
