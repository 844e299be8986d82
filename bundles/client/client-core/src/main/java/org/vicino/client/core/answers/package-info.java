/** Behind the wall: turns replies into answers and alerts. */
@NullMarked
package org.vicino.client.core.answers;

import org.jspecify.annotations.NullMarked;
