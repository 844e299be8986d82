package org.vicino.web.internal;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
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
 * @param heard the latest answer; absent for someone who was not asked about
 * @param share absent unless the user has approved them
 * @param accepted whether the user has accepted them, or has ever shared with them
 * @param request whether they wait for the user's decision
 * @param threshold present if they have one of their own
 */
record Buddy(
        Address address,
        String name,
        Chat.Presence presence,
        Optional<Heard> heard,
        Optional<Approval> share,
        boolean sharesWithMe,
        boolean accepted,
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
            Proximity proximity,
            Instant time,
            Optional<Doubt> doubt,
            Optional<Mode> mode,
            Optional<String> shape,
            Optional<State.Distances> reach) {
        static Heard of(Answer answer) {
            return new Heard(
                    answer.proximity(),
                    answer.reportedAt().orElse(answer.time()),
                    answer.doubt(),
                    answer.area().map(Area::mode),
                    answer.area().map(Shapes::keyOf),
                    answer.reach().map(State.Distances::of));
        }
    }

    /** @param waiting why they have no key yet */
    record Approval(String group, Optional<Instant> until, Share.State state, Optional<String> waiting) {
        static Approval of(Share share, Function<Address, String> whyWaiting) {
            return new Approval(
                    share.group(),
                    share.until(),
                    share.state(),
                    Optional.of(share.buddy())
                            .filter(any -> share.state() == Share.State.WAITING_FOR_KEY)
                            .map(whyWaiting));
        }
    }
}
