@NullMarked
package org.vicino.testbed.mock;

import org.jspecify.annotations.NullMarked;
