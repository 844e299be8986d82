/** The client library. Get the {@link Vicino} service, and connect. */
@Export
@NullMarked
@Version("1.2.0")
package org.vicino.api.client;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
