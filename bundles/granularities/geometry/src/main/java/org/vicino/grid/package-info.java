/** The cells of {@code grid:METRES}, of which private zones are made too. */
@NullMarked
package org.vicino.grid;

import org.jspecify.annotations.NullMarked;
