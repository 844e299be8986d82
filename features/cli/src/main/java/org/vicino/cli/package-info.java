@NullMarked
package org.vicino.cli;

import org.jspecify.annotations.NullMarked;
