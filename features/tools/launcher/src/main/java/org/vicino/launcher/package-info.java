@NullMarked
package org.vicino.launcher;

import org.jspecify.annotations.NullMarked;
