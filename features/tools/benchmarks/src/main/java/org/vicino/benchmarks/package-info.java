/** The command {@code bench}: speed as ratios within one run, and traffic. */
@NullMarked
package org.vicino.benchmarks;

import org.jspecify.annotations.NullMarked;
