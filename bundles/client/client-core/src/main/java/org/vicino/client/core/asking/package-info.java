/** Fetches buddies' envelopes and maps, and sends proximity requests. */
@NullMarked
package org.vicino.client.core.asking;

import org.jspecify.annotations.NullMarked;
