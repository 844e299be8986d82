/** The functions E, H and C of the paper, and that of Reach mode. A bundle registers each as a service, and they are found by name. */
@Export
@NullMarked
@Version("1.1.0")
package org.vicino.api.crypto;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
