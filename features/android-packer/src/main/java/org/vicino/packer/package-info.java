/** The steps from jars to a signed APK. */
@NullMarked
package org.vicino.packer;

import org.jspecify.annotations.NullMarked;
