/** The keyed hashes: the default, and the paper's. */
@NullMarked
package org.vicino.hash.salted.internal;

import org.jspecify.annotations.NullMarked;
