/** A user's keys, as the client library uses them. Programs use {@code org.vicino.api.client} instead. */
@Export
@NullMarked
@Version("1.2.0")
package org.vicino.api.keys;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
