package org.vicino.web.internal;

import java.time.Clock;
import org.vicino.api.client.Vicino;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.location.Locations;

/** What a page needs from other bundles. */
public record Services(Vicino vicino, Keyrings keyrings, Locations locations, Clock clock) {}
