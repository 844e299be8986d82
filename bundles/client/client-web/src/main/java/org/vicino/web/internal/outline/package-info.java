/** The outlines of granules, at a cost that no buddy can raise. */
@NullMarked
package org.vicino.web.internal.outline;

import org.jspecify.annotations.NullMarked;
