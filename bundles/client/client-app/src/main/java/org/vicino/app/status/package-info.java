/** What buddies can learn now, and what the user knows of them. */
@Export(attribute = "x-friends:=\"org.vicino.client-web,org.vicino.cli\"")
@NullMarked
@Version("0.3.0")
package org.vicino.app.status;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
