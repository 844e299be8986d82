package org.vicino.api.keys;

import org.vicino.api.Address;
import org.vicino.api.Bytes;

/** One envelope as it comes from the server, with the public keys of the buddy who is said to have left it. */
public record Delivery(Address buddy, long generation, Bytes identity, Bytes sealed) {}
