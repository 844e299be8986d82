/** What every implementation of the oblivious function {@code ristretto255-sha512} shares. */
@NullMarked
package org.vicino.ristretto;

import org.jspecify.annotations.NullMarked;
