/** The default commutative cipher. */
@NullMarked
package org.vicino.commutative.x25519.internal;

import org.jspecify.annotations.NullMarked;
