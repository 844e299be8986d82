/** Street maps, from a file or from a tile server. */
@NullMarked
package org.vicino.web.internal.tiles;

import org.jspecify.annotations.NullMarked;
