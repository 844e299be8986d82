@NullMarked
package org.vicino.client.internal.xmpp;

import org.jspecify.annotations.NullMarked;
