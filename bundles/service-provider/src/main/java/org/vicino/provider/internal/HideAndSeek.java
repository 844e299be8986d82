package org.vicino.provider.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** The service provider's side of C-Hide&amp;Seek: it hands over each buddy's latest sealed report. */
final class HideAndSeek {
    private HideAndSeek() {}

    static Page<Reply.Sealed> answer(Call call, Request.Seek seek, List<Granted> live) {
        Map<Address, Reply.Sealed> latest = new HashMap<>();
        live.stream()
                .filter(each -> each.grant().mode() == Mode.SEEK)
                .filter(each -> each.interval().isBefore(call.current().end()))
                .sorted(Comparator.comparing(Granted::interval))
                .forEach(each -> latest.put(
                        each.owner(),
                        new Reply.Sealed(
                                each.owner(), each.interval(), each.update().sealed())));
        return Page.of(latest.values(), Reply.Sealed::buddy, seek.after());
    }
}
