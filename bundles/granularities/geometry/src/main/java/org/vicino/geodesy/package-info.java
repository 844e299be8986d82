/** Geometry on the WGS84 ellipsoid. Each granularity bundle embeds its own copy, so none of this is API. */
@NullMarked
package org.vicino.geodesy;

import org.jspecify.annotations.NullMarked;
