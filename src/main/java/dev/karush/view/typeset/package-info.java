/** Models as LaTeX. Internal. */
@NullMarked
package dev.karush.view.typeset;

import org.jspecify.annotations.NullMarked;
