/** The messages between a client and the service provider, and their XML form. See {@code docs/protocol.md}. */
@Export
@NullMarked
@Version("1.1.0")
package org.vicino.wire;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
