/**
 * The default method, which chooses among the others. Internal, but for the types that the API page
 * lists.
 */
@NullMarked
package dev.karush.method.auto;

import org.jspecify.annotations.NullMarked;
