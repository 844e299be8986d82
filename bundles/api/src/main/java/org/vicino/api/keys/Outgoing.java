package org.vicino.api.keys;

import java.util.List;
import java.util.Map;
import org.vicino.api.Bytes;
import org.vicino.api.server.Envelope;

/**
 * What the server lacks.
 *
 * @param maps encrypted maps by generation, each a whole number of pieces
 */
public record Outgoing(List<Envelope> envelopes, Map<Long, Bytes> maps) {}
