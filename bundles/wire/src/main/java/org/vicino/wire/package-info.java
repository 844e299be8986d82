/**
 * The messages between a client and the service provider, and their XML form. This is no API: programs rely on the format in
 * {@code docs/protocol.md}.
 */
@Export(attribute = "x-friends:=\"org.vicino.client-bundle,org.vicino.service-provider\"")
@NullMarked
@Version("1.1.1")
package org.vicino.wire;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
