/** The values that every part of Vicino speaks in. */
@Export
@NullMarked
@Version("1.2.0")
package org.vicino.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
