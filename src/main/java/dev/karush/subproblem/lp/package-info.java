/** Linear programs, solved by ojAlgo. Internal. */
@NullMarked
package dev.karush.subproblem.lp;

import org.jspecify.annotations.NullMarked;
