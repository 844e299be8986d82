/** What Smack needs on Android, in place of its parts for a desktop's Java. */
@NullMarked
package org.vicino.android.xmpp;

import org.jspecify.annotations.NullMarked;
