/**
 * The granularities {@code geojson:FILE} and {@code zones:METRES:FILE}, as docs/granularities.md defines them. All JTS
 * geometry here is in pixels: x is longitude and y is latitude, in units of 10<sup>-7</sup> degrees.
 */
@NullMarked
package org.vicino.granularity.polygon.internal;

import org.jspecify.annotations.NullMarked;
