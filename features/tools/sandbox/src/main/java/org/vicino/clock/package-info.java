@NullMarked
package org.vicino.clock;

import org.jspecify.annotations.NullMarked;
