/** The oblivious function of Reach mode. */
@NullMarked
package org.vicino.oblivious.ristretto255.internal;

import org.jspecify.annotations.NullMarked;
