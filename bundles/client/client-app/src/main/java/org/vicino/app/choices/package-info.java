/** What the user has chosen beside her shares, kept with her keys. */
@Export(attribute = "x-friends:=\"org.vicino.client-web,org.vicino.cli\"")
@NullMarked
@Version("0.3.0")
package org.vicino.app.choices;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
