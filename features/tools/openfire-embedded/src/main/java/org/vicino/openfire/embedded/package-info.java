/** What Openfire 4.2.0 needs to work with the newer libraries that Java 17 calls for. */
@NullMarked
package org.vicino.openfire.embedded;

import org.jspecify.annotations.NullMarked;
