@NullMarked
package org.vicino.wire.internal;

import org.jspecify.annotations.NullMarked;
