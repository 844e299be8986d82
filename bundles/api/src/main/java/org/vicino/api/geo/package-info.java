/** Positions, and the granularities that blur them. A granularity bundle registers a {@link GranularityProvider}. */
@Export
@NullMarked
@Version("1.2.0")
package org.vicino.api.geo;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
