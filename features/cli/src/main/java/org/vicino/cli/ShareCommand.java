package org.vicino.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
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
import org.vicino.api.client.Invitation;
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

    @Option(names = "--forever", description = "Take away the end of a timed share, which otherwise stays as it is.")
    private boolean forever;

    @Option(
            names = "--max-threshold",
            paramLabel = "METRES",
            converter = QueryOptions.Metres.class,
            description = "Under hash, buddies may ask within at most this distance. It sets --max-set.")
    private @Nullable Double maxThreshold;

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
        if (forever && duration.isPresent()) {
            throw VicinoException.invalid("Choose one of --for and --forever.");
        }
        if (forever && typedBuddies.isEmpty()) {
            throw VicinoException.invalid("Each buddy has an end of their own, so name those whom --forever is for.");
        }
        if (maxThreshold != null && terms.namesMaxSet()) {
            throw VicinoException.invalid("Choose one of --max-set and --max-threshold.");
        }
        typedBuddies.forEach(typed -> address(typed, List.of()));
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
        List<Address> known = new ArrayList<>(session.requests());
        session.shares().stream()
                .filter(share -> share.state() != Share.State.WAITING_FOR_KEY)
                .forEach(share -> known.add(share.buddy()));
        List<Address> buddies =
                typedBuddies.stream().map(typed -> address(typed, known)).toList();
        Terms chosen = terms.over(base(session.shares(), buddies));
        Offer offer = Offer.to(buddies, loadedSpec.map(chosen::withGranularity).orElse(chosen))
                .withMap(Bytes.of(Base64.getDecoder().decode(loadedMap)));
        if (suggested().isPresent()) {
            offer = CatalogueCommand.accept(session, suggested().get(), offer, this::note);
        }
        if (maxThreshold != null) {
            if (chosen.mode() != Mode.HASH) {
                throw VicinoException.invalid("--max-threshold needs --protocol hash.");
            }
            offer = offer.withTerms(offer.terms().withMaxThreshold(maxThreshold, session.granularity(offer)));
        }
        offer = group.map(offer::inGroup).orElse(offer);
        Optional<Instant> end = forever ? Optional.of(Offer.NO_END) : duration.map(Instant.now()::plus);
        for (String link : typedBuddies.stream().filter(Invitation::isLink).toList()) {
            session.verify(Invitation.parse(link));
            out().println("The keys of " + address(link, known) + " are those in the invitation.");
        }
        session.share(end.map(offer::endingAt).orElse(offer));
        List<Share> shared = session.shares().stream()
                .filter(share -> buddies.contains(share.buddy()) || group.equals(Optional.of(share.group())))
                .toList();
        StatusCommand.table(shared).print(out());
        shared.stream()
                .filter(share -> share.state() == Share.State.WAITING_FOR_KEY)
                .forEach(share -> note("Nothing is shared with " + share.buddy() + " so far. "
                        + session.whyWaiting(share.buddy()) + " 'vicino remove' takes back a wrong address."));
        shared.stream()
                .flatMap(share -> share.terms().reach().stream())
                .distinct()
                .forEach(reach -> out().println("They are told near within " + reach.certainWithin()
                        + " m of your granule, and far beyond " + reach.possibleWithin() + " m."));
        if (chosen.mode() == Mode.HASH && !terms.namesMode()) {
            note("In Hash mode, a buddy who cheats can find your granule. '--protocol reach' tells only near or far.");
        }
        if (root().running().isEmpty()) {
            out().println("Updates go out while 'vicino run' is running.");
        }
    }

    private Address address(String typed, List<Address> known) {
        return Invitation.isLink(typed)
                ? Invitation.parse(typed)
                        .inviter()
                        .orElseThrow(() -> VicinoException.invalid(
                                "That is the link of a server, for 'vicino login'. Ask your buddy for an invitation."))
                        .address()
                : buddy(typed, known);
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
