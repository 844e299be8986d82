@NullMarked
package org.vicino.evaluation.movement;

import org.jspecify.annotations.NullMarked;
