/**
 * The list of methods, and the parts that families share. Internal, but for the types that the API
 * page lists.
 */
@NullMarked
package dev.karush.method;

import org.jspecify.annotations.NullMarked;
