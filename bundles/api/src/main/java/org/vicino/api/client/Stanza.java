package org.vicino.api.client;

import java.time.Instant;

/** A stanza to or from the service provider: all that the server sees. */
public record Stanza(Instant time, String from, String to, String xml) {}
