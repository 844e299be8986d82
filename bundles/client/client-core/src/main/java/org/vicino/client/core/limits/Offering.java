package org.vicino.client.core.limits;

import java.util.Set;
import org.vicino.wire.Limits;

/** What a service provider allows and supports. */
public record Offering(Limits limits, Set<String> features) {}
