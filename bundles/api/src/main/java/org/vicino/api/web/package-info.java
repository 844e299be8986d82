/** The user's local web page. */
@Export
@NullMarked
@Version("1.1.0")
package org.vicino.api.web;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
