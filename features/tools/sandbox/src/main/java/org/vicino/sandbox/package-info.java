@NullMarked
package org.vicino.sandbox;

import org.jspecify.annotations.NullMarked;
