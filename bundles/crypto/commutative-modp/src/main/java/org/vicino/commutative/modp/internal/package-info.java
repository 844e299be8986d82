/** The commutative cipher in its classical form. */
@NullMarked
package org.vicino.commutative.modp.internal;

import org.jspecify.annotations.NullMarked;
