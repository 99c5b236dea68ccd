/**
 * Methods for problems with integer variables: MISQP, and branch and bound. Internal, but for what
 * docs/api.md lists.
 */
@NullMarked
package dev.karush.method.integer;

import org.jspecify.annotations.NullMarked;
