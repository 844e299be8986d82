/** Escapes text for XML, and cuts an XMPP stream into its elements. */
@NullMarked
package org.vicino.xml;

import org.jspecify.annotations.NullMarked;
