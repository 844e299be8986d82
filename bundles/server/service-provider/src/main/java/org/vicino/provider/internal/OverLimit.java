package org.vicino.provider.internal;

import org.vicino.api.Detail;

/** A request was refused for passing the limit that the operator sets by this name. */
record OverLimit(String setting) implements Detail {}
