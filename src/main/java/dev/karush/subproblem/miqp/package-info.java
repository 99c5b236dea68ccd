/** Branch and bound: the tree search, and mixed-integer quadratic programs on it. Internal. */
@NullMarked
package dev.karush.subproblem.miqp;

import org.jspecify.annotations.NullMarked;
