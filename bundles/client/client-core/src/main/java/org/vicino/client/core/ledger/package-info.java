/** Behind the wall: what the server holds of the user's, and whether that has a position. */
@NullMarked
package org.vicino.client.core.ledger;

import org.jspecify.annotations.NullMarked;
