/** The granularities {@code grid:METRES}, {@code top} and {@code bottom}, as docs/granularities.md defines them. */
@NullMarked
package org.vicino.granularity.grid.internal;

import org.jspecify.annotations.NullMarked;
