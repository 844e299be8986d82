package org.vicino.client.core.modes;

import java.util.function.Supplier;
import org.vicino.client.core.wall.Outcome;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/**
 * An update as it leaves its window.
 *
 * @param located whether it has a position, or what kept that from being found
 * @param request finishes it after the window, in the same time wherever the user is
 */
public record Update(Outcome<Boolean> located, Supplier<Outcome<Request<Reply.Stored>>> request) {}
