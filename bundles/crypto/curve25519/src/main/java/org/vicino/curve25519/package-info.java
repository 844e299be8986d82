/** What every implementation of the commutative cipher {@code x25519} shares. */
@NullMarked
package org.vicino.curve25519;

import org.jspecify.annotations.NullMarked;
