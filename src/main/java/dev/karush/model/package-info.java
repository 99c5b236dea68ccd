/**
 * Variables, parameters, expressions and constraints, from which a {@link dev.karush.model.Model}
 * is built. Internal, but for what docs/api.md lists.
 */
@NullMarked
package dev.karush.model;

import org.jspecify.annotations.NullMarked;
