@NullMarked
package org.vicino.files;

import org.jspecify.annotations.NullMarked;
