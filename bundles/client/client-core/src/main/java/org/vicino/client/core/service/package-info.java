/** Talks to one service provider. */
@NullMarked
package org.vicino.client.core.service;

import org.jspecify.annotations.NullMarked;
