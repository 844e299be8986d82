@NullMarked
package org.vicino.lab;

import org.jspecify.annotations.NullMarked;
