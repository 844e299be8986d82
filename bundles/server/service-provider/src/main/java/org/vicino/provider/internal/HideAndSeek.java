package org.vicino.provider.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.wire.Reply;

/** The service provider's side of C-Hide&amp;Seek: it hands over each buddy's latest sealed report. */
final class HideAndSeek {
    private HideAndSeek() {}

    static List<Reply.Sealed> answer(Call call, List<Granted> live) {
        Map<Address, Reply.Sealed> latest = new TreeMap<>();
        live.stream()
                .filter(each -> each.grant().mode() == Mode.SEEK)
                .filter(each -> each.interval().isBefore(call.current().end()))
                .sorted(Comparator.comparing(Granted::interval))
                .forEach(each -> latest.put(
                        each.owner(),
                        new Reply.Sealed(
                                each.owner(), each.interval(), each.update().sealed())));
        return List.copyOf(latest.values());
    }
}
