/** The granularity {@code s2:LEVEL}, as docs/granularities.md defines it. */
@NullMarked
package org.vicino.granularity.s2.internal;

import org.jspecify.annotations.NullMarked;
