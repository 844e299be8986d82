@NullMarked
package org.vicino.load;

import org.jspecify.annotations.NullMarked;
