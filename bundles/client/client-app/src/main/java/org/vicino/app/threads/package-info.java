/** How the app and its hosts make threads. */
@Export(attribute = "x-friends:=\"org.vicino.client-web,org.vicino.cli\"")
@NullMarked
@Version("0.3.0")
package org.vicino.app.threads;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
