/** A user's keys, as Vicino's own bundles use them. This is no API: programs use {@code org.vicino.api.client}. */
@Export(
        attribute = "x-friends:=\"org.vicino.keys,org.vicino.wire,org.vicino.client-bundle,org.vicino.client-app,"
                + "org.vicino.client-web,org.vicino.service-provider,org.vicino.cli\"")
@NullMarked
@Version("1.2.0")
package org.vicino.api.keys;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
