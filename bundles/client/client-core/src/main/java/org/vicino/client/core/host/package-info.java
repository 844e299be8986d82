/** What a host gives the client, and what it runs for it. */
@NullMarked
package org.vicino.client.core.host;

import org.jspecify.annotations.NullMarked;
