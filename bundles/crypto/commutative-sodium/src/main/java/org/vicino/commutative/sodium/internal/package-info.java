/** The default commutative cipher, computed by libsodium. */
@NullMarked
package org.vicino.commutative.sodium.internal;

import org.jspecify.annotations.NullMarked;
