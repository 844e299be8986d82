package org.vicino.app.status;

import java.time.Instant;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Proximity;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Doubt;
import org.vicino.app.chat.ChatLog;

/**
 * All that is known of one person.
 *
 * @param name the name in the roster, which the server could have made up
 * @param heard the latest answer; absent for someone who was not asked about
 * @param share absent unless the user has approved them
 * @param accepted whether the user has accepted them, or has ever shared with them
 * @param request whether they wait for the user's decision
 * @param threshold present if they have one of their own
 */
public record Contact(
        Address address,
        String name,
        Chat.Presence presence,
        Optional<Heard> heard,
        Optional<Approval> share,
        Access access,
        boolean sharesWithMe,
        boolean accepted,
        boolean request,
        boolean keyChanged,
        boolean verified,
        Optional<Double> threshold,
        Optional<ChatLog.Summary> chat) {

    /**
     * An answer, without the map that it may hold.
     *
     * @param time of their update, or of the question if the answer is unknown
     * @param shape the {@linkplain Areas key} of their area
     */
    public record Heard(
            Proximity proximity,
            Instant time,
            Optional<Doubt> doubt,
            Optional<Mode> mode,
            Optional<String> shape,
            Optional<Status.Distances> reach) {
        static Heard of(Answer answer) {
            return new Heard(
                    answer.proximity(),
                    answer.reportedAt().orElse(answer.time()),
                    answer.doubt(),
                    answer.area().map(Area::mode),
                    answer.area().map(Areas::keyOf),
                    answer.reach().map(Status.Distances::of));
        }
    }

    /** What the user has asked for. {@link Access} says what has come of it. */
    public record Approval(String group, Optional<Instant> until) {}
}
