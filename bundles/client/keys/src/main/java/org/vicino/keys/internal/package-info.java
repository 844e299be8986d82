@NullMarked
package org.vicino.keys.internal;

import org.jspecify.annotations.NullMarked;
