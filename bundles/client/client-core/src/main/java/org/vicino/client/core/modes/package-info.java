/** Behind the wall: the protocol of each mode. No other package tells the modes apart. */
@NullMarked
package org.vicino.client.core.modes;

import org.jspecify.annotations.NullMarked;
