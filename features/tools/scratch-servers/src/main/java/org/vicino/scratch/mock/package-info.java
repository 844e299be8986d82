@NullMarked
package org.vicino.scratch.mock;

import org.jspecify.annotations.NullMarked;
