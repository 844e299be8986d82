/** Where positions come from: typed text, track files and live receivers. */
@Export
@NullMarked
@Version("1.0.0")
package org.vicino.api.location;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
