package org.vicino.client.core.modes;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.Claim;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.wall.Granularities.Loaded;
import org.vicino.client.core.wall.Outcome;
import org.vicino.client.core.wall.Workers;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/**
 * One update that is to be made.
 *
 * @param loaded the user's granularity and the {@linkplain Protocol#gridsToUpdate grids}, by spec
 * @param granule the one to report, if any. It is there for later work in the lane, and once the window is closing.
 */
public record Updating(
        Providers providers,
        Claim claim,
        Instant interval,
        Instant now,
        Map<String, Outcome<Loaded>> loaded,
        Workers.Window window,
        String lane,
        CompletableFuture<Outcome<Optional<GranuleIndex>>> granule) {
    /** For the modes that seal the granule itself, which is quick enough for the window's last moments. */
    Supplier<Update> sealing(Function<Optional<GranuleIndex>, UpdateParts> seal) {
        return () -> {
            Outcome<Optional<GranuleIndex>> found = granule.join();
            Outcome<Request<Reply.Stored>> request = Outcome.attempt(() -> Outcome.of(request(
                    Providers.despiteUnloading(() -> seal.apply(found.value().flatMap(any -> any))))));
            return new Update(found.map(Optional::isPresent), () -> request);
        };
    }

    Request<Reply.Stored> request(UpdateParts parts) {
        return new Request.Update(claim.group(), claim.generation(), interval, parts.hash(), parts.report());
    }
}
