@NullMarked
package org.vicino.benchmarks;

import org.jspecify.annotations.NullMarked;
