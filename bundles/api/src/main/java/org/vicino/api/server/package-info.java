/** The service provider as its host sees it, and the storage beneath it. */
@Export
@NullMarked
@Version("1.2.0")
package org.vicino.api.server;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
