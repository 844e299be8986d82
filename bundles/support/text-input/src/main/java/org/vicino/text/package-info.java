/**
 * Reads users' files as they really save them: {@link org.vicino.text.TextFile} for any text, and {@link
 * org.vicino.text.Table} for rows and columns. Both stream, and neither is safe for use by several threads.
 */
@NullMarked
package org.vicino.text;

import org.jspecify.annotations.NullMarked;
