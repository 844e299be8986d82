/** Behind the wall: the user's own fix, and the updates that are made from it. */
@NullMarked
package org.vicino.client.core.place;

import org.jspecify.annotations.NullMarked;
