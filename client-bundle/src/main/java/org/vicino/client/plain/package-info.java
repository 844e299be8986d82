/** The client without OSGi, for the Android app. The bundle does not export it. */
@NullMarked
package org.vicino.client.plain;

import org.jspecify.annotations.NullMarked;
