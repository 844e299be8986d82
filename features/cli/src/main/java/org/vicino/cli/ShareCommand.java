package org.vicino.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Granularity;
import org.vicino.app.User;
import org.vicino.app.sharing.Regions;
import org.vicino.app.sharing.Wish;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "share",
        description = {
            "Approve buddies, who can then tell whether you are near.",
            "What you do not give stays as it is for them. A new buddy gets the terms of the group."
        },
        footer = "%nExamples:%n  vicino share bob@example.org --protocol reach --reach 400"
                + "%n  vicino share 'xmpp:bob@example.org?vicino;key=...' --protocol reach"
                + "%n  vicino share carol dave --group work --granularity grid:1600 --for 8h"
                + "%n  vicino share erin --granularity catalogue:Districts    (see 'vicino catalogue')")
final class ShareCommand extends SessionCommand {
    @Parameters(
            paramLabel = "BUDDY",
            description = "An address, or a buddy's invitation. The domain may be left out if it is yours.")
    private List<String> typedBuddies = new ArrayList<>();

    @Mixin
    private final TermsOptions terms = new TermsOptions();

    @Option(names = "--group", paramLabel = "NAME", description = "Their group. New terms apply to all of its members.")
    private Optional<String> group = Optional.empty();

    @Option(names = "--for", paramLabel = "TIME", description = "End by itself after this long, such as 90m or 2d.")
    private Optional<Duration> duration = Optional.empty();

    @Option(names = "--until", paramLabel = "WHEN", description = "End by itself then, such as 18:30 or 2027-01-31.")
    private Optional<Instant> until = Optional.empty();

    @Option(names = "--forever", description = "Take away the end of a timed share, which otherwise stays as it is.")
    private boolean forever;

    @Option(
            names = "--max-threshold",
            paramLabel = "METRES",
            converter = QueryOptions.Metres.class,
            description = "Under hash, buddies may ask within at most this distance. It sets --max-set; 0 lifts it.")
    private @Nullable Double maxThreshold;

    /** The granularity as this process loaded it: a running client has another working folder. */
    @Option(names = "--loaded-spec", hidden = true)
    private Optional<String> loadedSpec = Optional.empty();

    @Option(names = "--loaded-map", hidden = true)
    private String loadedMap = "";

    @Mixin
    private final Asking asking = new Asking();

    @Override
    List<String> prepare() {
        if (typedBuddies.isEmpty() && group.isEmpty()) {
            throw VicinoException.invalid("Name a buddy, or a group with --group.");
        }
        if (Collections.frequency(List.of(forever, duration.isPresent(), until.isPresent()), true) > 1) {
            throw VicinoException.invalid("Choose one of --for, --until and --forever.");
        }
        if (maxThreshold != null && terms.change().maxSet().isPresent()) {
            throw VicinoException.invalid("Choose one of --max-set and --max-threshold.");
        }
        if (terms.granularity().filter(typed -> !Regions.isSuggested(typed)).isEmpty()) {
            return List.of();
        }
        Granularity loaded =
                TermsOptions.load(service(Vicino.class), terms.granularity().get(), this::note);
        loadedSpec = Optional.of(loaded.spec());
        loadedMap = Base64.getEncoder().encodeToString(loaded.map().toArray());
        return List.of("--loaded-spec=" + loaded.spec(), "--loaded-map=" + loadedMap);
    }

    @Override
    void run(User user) {
        Optional<Granularity> regions = loadedSpec
                .map(spec -> user.session()
                        .granularity(Offer.to(List.of(), Terms.seek(spec))
                                .withMap(Bytes.of(Base64.getDecoder().decode(loadedMap)))))
                .or(() -> terms.granularity().map(typed -> user.regions().find(typed, this::note)));
        Optional<Instant> end = forever ? Optional.of(Offer.NO_END) : until.or(() -> duration.map(Instant.now()::plus));
        print(user.decisions()
                .share(
                        new Wish(typedBuddies, group, terms.change(), regions, Optional.ofNullable(maxThreshold), end),
                        consent(asking)));
        List<Address> buddies =
                typedBuddies.stream().map(user.decisions()::address).toList();
        Predicate<Share> concerned =
                share -> buddies.contains(share.buddy()) || group.equals(Optional.of(share.group()));
        StatusCommand.printShares(user, concerned, out());
        if (terms.change().mode().isEmpty()
                && user.session().shares().stream()
                        .filter(concerned)
                        .anyMatch(share -> share.terms().mode() == Mode.HASH)) {
            note("In Hash mode, a buddy who cheats can find your granule. '--protocol reach' tells only near or far.");
        }
        if (user.session().shares().stream()
                .filter(concerned)
                .anyMatch(share -> share.state() == Share.State.WAITING_FOR_KEY)) {
            note("'vicino remove' takes back a wrong address.");
        }
        if (user.session().position().isEmpty()) {
            note("You have no position. Give one with 'vicino at LAT,LON', or buddies see you as unknown.");
        }
    }
}
