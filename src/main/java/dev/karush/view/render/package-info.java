/** The shared look of tables, charts and mathematics, for any kernel. Internal. */
@NullMarked
package dev.karush.view.render;

import org.jspecify.annotations.NullMarked;
