/**
 * The client's protocols, in plain Java. A host gives a {@link org.vicino.client.core.ClientSession} a transport, a
 * keyring, a clock and threads.
 *
 * <p>A wall runs between the packages below this one. Nothing that is sent may depend, in time, count or length, on the
 * user's place or on an answer. So {@code service}, {@code sharing}, {@code asking} and {@code decisions}, which talk to
 * the server, hand all such work to {@code modes}, {@code place}, {@code answers} and {@code ledger}. Those run it in the
 * windows and queues of {@code wall}, and return after a fixed time with whatever is ready. The two sides pass each other
 * values, and share no lock. Code behind the wall never uses the service, nor any of the keyring but its notes.
 */
@NullMarked
package org.vicino.client.core;

import org.jspecify.annotations.NullMarked;
