package org.vicino.web.internal;

import java.time.Instant;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Proximity;
import org.vicino.api.Share;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Doubt;

/**
 * One row of the page's list.
 *
 * @param name the name in the roster, which the server could have made up
 * @param heard the latest answer; absent for someone who is only in the roster or in a chat
 * @param share absent unless the user has approved them
 * @param request whether they wait for the user's approval
 * @param threshold present if they have one of their own
 */
record Buddy(
        Address address,
        String name,
        Chat.Presence presence,
        Optional<Heard> heard,
        Optional<Approval> share,
        boolean sharesWithMe,
        boolean request,
        boolean keyChanged,
        boolean verified,
        Optional<Double> threshold,
        Optional<ChatLog.Summary> chat) {

    /**
     * @param time of their update, or of the question if the answer is unknown
     * @param shape the key of their area
     */
    record Heard(
            Proximity proximity, Instant time, Optional<Doubt> doubt, Optional<Mode> mode, Optional<String> shape) {
        static Heard of(Answer answer, Shapes shapes) {
            return new Heard(
                    answer.proximity(),
                    answer.reportedAt().orElse(answer.time()),
                    answer.doubt(),
                    answer.area().map(Area::mode),
                    answer.area().map(shapes::keyOf));
        }
    }

    record Approval(String group, Optional<Instant> until, Share.State state) {
        static Approval of(Share share) {
            return new Approval(share.group(), share.until(), share.state());
        }
    }
}
