/** A service with no privacy, against which the benchmarks measure Seek mode. It never ships. */
@NullMarked
package org.vicino.naive;

import org.jspecify.annotations.NullMarked;
