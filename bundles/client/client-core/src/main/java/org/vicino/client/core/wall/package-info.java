/** The windows and queues in which work runs behind the wall, and what all such work needs. */
@NullMarked
package org.vicino.client.core.wall;

import org.jspecify.annotations.NullMarked;
