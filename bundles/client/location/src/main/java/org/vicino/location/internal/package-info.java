/** Readers of typed positions, track files and live sources. */
@NullMarked
package org.vicino.location.internal;

import org.jspecify.annotations.NullMarked;
