@NullMarked
package org.vicino.client.internal;

import org.jspecify.annotations.NullMarked;
