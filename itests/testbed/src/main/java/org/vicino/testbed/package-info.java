/** Runs a real Openfire on loopback, in a JVM of its own. Start with {@link org.vicino.testbed.OpenfireServer}. */
@NullMarked
package org.vicino.testbed;

import org.jspecify.annotations.NullMarked;
