/** The command {@code demo}: a few users who walk through Milan. */
@NullMarked
package org.vicino.demo;

import org.jspecify.annotations.NullMarked;
