/** HTTP over the JDK's server. */
@NullMarked
package org.vicino.web.internal.http;

import org.jspecify.annotations.NullMarked;
