/**
 * Variables, parameters, expressions and constraints, from which a {@link dev.karush.model.Model}
 * is built.
 */
@NullMarked
package dev.karush.model;

import org.jspecify.annotations.NullMarked;
