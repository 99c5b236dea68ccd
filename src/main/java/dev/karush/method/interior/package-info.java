/** The two interior methods. Internal, but for the types that the API page lists. */
@NullMarked
package dev.karush.method.interior;

import org.jspecify.annotations.NullMarked;
