package org.vicino.api.server;

import java.time.Instant;
import org.vicino.api.Address;
import org.vicino.api.Bytes;

/**
 * One location update, opaque to the server.
 *
 * @param interval the start of its interval
 * @param hash the keyed hash of the granule, of 16 bytes, which never leaves the server
 * @param sealed the sealed report, of 32 bytes
 */
public record StoredUpdate(Address owner, int group, Instant interval, Bytes hash, Bytes sealed) {}
