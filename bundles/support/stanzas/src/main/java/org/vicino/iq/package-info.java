@NullMarked
package org.vicino.iq;

import org.jspecify.annotations.NullMarked;
