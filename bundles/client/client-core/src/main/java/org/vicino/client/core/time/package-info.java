/** The service's clock, and the slots at which things are sent. Both sides of the wall use it. */
@NullMarked
package org.vicino.client.core.time;

import org.jspecify.annotations.NullMarked;
