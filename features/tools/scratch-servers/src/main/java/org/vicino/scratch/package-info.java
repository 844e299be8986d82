@NullMarked
package org.vicino.scratch;

import org.jspecify.annotations.NullMarked;
