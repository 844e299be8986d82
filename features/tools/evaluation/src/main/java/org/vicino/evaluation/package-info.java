@NullMarked
package org.vicino.evaluation;

import org.jspecify.annotations.NullMarked;
