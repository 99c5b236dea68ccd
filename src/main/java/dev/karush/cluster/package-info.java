/**
 * Runs the tasks of a study on Apache Spark, which is found and loaded only when it is asked for.
 * Internal.
 */
@NullMarked
package dev.karush.cluster;

import org.jspecify.annotations.NullMarked;
