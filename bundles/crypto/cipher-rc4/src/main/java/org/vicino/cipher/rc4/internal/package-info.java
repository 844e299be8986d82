/** The paper's update cipher, with the authentication that it lacks. */
@NullMarked
package org.vicino.cipher.rc4.internal;

import org.jspecify.annotations.NullMarked;
