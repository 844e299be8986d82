/** Sends the user's envelopes, maps, standings and updates. */
@NullMarked
package org.vicino.client.core.sharing;

import org.jspecify.annotations.NullMarked;
