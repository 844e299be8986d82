/** The default update cipher. */
@NullMarked
package org.vicino.cipher.aes.internal;

import org.jspecify.annotations.NullMarked;
