/** An example bundle with a granularity and a cipher. */
@NullMarked
package org.vicino.example.hemispheres;

import org.jspecify.annotations.NullMarked;
