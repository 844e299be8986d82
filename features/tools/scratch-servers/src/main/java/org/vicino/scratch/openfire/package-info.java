/** Runs a real Openfire on loopback, in a JVM of its own. Start with {@link org.vicino.scratch.openfire.OpenfireServer}. */
@NullMarked
package org.vicino.scratch.openfire;

import org.jspecify.annotations.NullMarked;
