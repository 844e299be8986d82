package org.vicino.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Granularity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "share",
        description = {
            "Approve buddies, who can then tell whether you are near.",
            "What you do not give is taken from their group, or from your only group."
        },
        footer = "%nExamples:%n  vicino share bob@example.org"
                + "%n  vicino share carol dave --group work --granularity grid:1600 --for 8h"
                + "%n  vicino share erin --granularity catalogue:Districts    (see 'vicino catalogue')")
final class ShareCommand extends SessionCommand {
    @Parameters(paramLabel = "BUDDY", description = "An address. The domain may be left out if it is yours.")
    private List<String> typedBuddies = new ArrayList<>();

    @Mixin
    private final TermsOptions terms = new TermsOptions();

    @Option(names = "--group", paramLabel = "NAME", description = "Their group. New terms apply to all of its members.")
    private Optional<String> group = Optional.empty();

    @Option(names = "--for", paramLabel = "TIME", description = "End by itself after this long, such as 90m or 2d.")
    private Optional<Duration> duration = Optional.empty();

    /** The granularity as this process loaded it: a running client has another working folder. */
    @Option(names = "--loaded-spec", hidden = true)
    private Optional<String> loadedSpec = Optional.empty();

    @Option(names = "--loaded-map", hidden = true)
    private String loadedMap = "";

    @Override
    List<String> prepare() {
        if (typedBuddies.isEmpty() && group.isEmpty()) {
            throw VicinoException.invalid("Name a buddy, or a group with --group.");
        }
        typedBuddies.forEach(this::buddy);
        if (terms.granularity().isEmpty() || suggested().isPresent()) {
            return List.of();
        }
        Granularity loaded =
                TermsOptions.load(service(Vicino.class), terms.granularity().get(), this::note);
        loadedSpec = Optional.of(loaded.spec());
        loadedMap = Base64.getEncoder().encodeToString(loaded.map().toArray());
        return List.of("--loaded-spec=" + loaded.spec(), "--loaded-map=" + loadedMap);
    }

    @Override
    void run(Session session) {
        List<Address> buddies = typedBuddies.stream().map(this::buddy).toList();
        Terms chosen = terms.over(base(session.shares(), buddies));
        Offer offer = Offer.to(buddies, loadedSpec.map(chosen::withGranularity).orElse(chosen))
                .withMap(Bytes.of(Base64.getDecoder().decode(loadedMap)));
        if (suggested().isPresent()) {
            offer = CatalogueCommand.accept(session, suggested().get(), offer, this::note);
        }
        offer = group.map(offer::inGroup).orElse(offer);
        session.share(duration.map(Instant.now()::plus).map(offer::endingAt).orElse(offer));
        StatusCommand.table(session.shares().stream()
                        .filter(share -> buddies.contains(share.buddy()) || group.equals(Optional.of(share.group())))
                        .toList())
                .print(out());
        if (root().running().isEmpty()) {
            out().println("Updates go out while 'vicino run' is running.");
        }
    }

    private Optional<String> suggested() {
        return terms.granularity().flatMap(CatalogueCommand::label);
    }

    private Terms base(List<Share> shares, List<Address> buddies) {
        List<Terms> own = termsOf(
                shares, share -> group.map(share.group()::equals).orElseGet(() -> buddies.contains(share.buddy())));
        List<Terms> candidates = own.isEmpty() && group.isEmpty() ? termsOf(shares, share -> true) : own;
        if (candidates.size() > 1 && terms.granularity().isEmpty()) {
            throw VicinoException.invalid("Your groups have different terms. Choose with --group or --granularity.");
        }
        return candidates.size() == 1 ? candidates.get(0) : TermsOptions.DEFAULT;
    }

    private static List<Terms> termsOf(List<Share> shares, Predicate<Share> wanted) {
        return shares.stream().filter(wanted).map(Share::terms).distinct().toList();
    }
}
