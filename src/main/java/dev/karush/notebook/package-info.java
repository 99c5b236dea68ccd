/** Joins the library to Jupyter kernels. Internal. */
@NullMarked
package dev.karush.notebook;

import org.jspecify.annotations.NullMarked;
