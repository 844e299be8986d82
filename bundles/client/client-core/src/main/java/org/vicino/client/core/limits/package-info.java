/** What a service allows, and keeping within it. Both sides of the wall use it. */
@NullMarked
package org.vicino.client.core.limits;

import org.jspecify.annotations.NullMarked;
