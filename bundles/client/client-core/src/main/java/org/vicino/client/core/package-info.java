/**
 * The client's protocols, in plain Java. A host gives a {@link org.vicino.client.core.ClientSession} a transport, a
 * keyring, a clock and threads.
 *
 * <p>A wall runs through this package. Nothing that is sent may depend, in time, count or length, on the user's place or
 * on an answer. So the code that talks to the server runs no geometry, alert or listener: it hands such work to
 * {@code Workers}, pauses for a fixed time, and goes on with whatever is ready. The two sides pass each other values,
 * and share no lock. Work behind the wall therefore never uses the {@code ServiceClient}, nor any of the keyring but its
 * notes.
 */
@NullMarked
package org.vicino.client.core;

import org.jspecify.annotations.NullMarked;
