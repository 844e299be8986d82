package org.vicino.client.internal.xmpp;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import org.jivesoftware.smack.SmackException;
import org.jivesoftware.smack.XMPPException;
import org.jivesoftware.smack.packet.StanzaError;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.client.Account;
import org.vicino.wire.Wire;

/** Finds the service provider by service discovery, and tells one that is down from one that is not installed. */
record ServiceFinder(Account account, Probe probe) {
    private static final int MAX_SERVICES = 32;
    private static final String USUAL = "vicino.";

    /** Sends a query, and returns the payload of its result. */
    interface Probe {
        String send(String target, String query)
                throws XMPPException.XMPPErrorException, SmackException.NoResponseException;
    }

    /** What an address replied. It is silent if it is there, or may be, and cannot answer now. */
    private record Found(Set<String> values, boolean silent, boolean unroutable) {}

    String find() {
        String domain = account.address().domain();
        Found listed = account.service()
                .map(named -> new Found(Set.of(named), false, false))
                .orElseGet(() -> ask(domain, Discovery.ITEMS));
        if (listed.silent()) {
            throw new VicinoException(
                    Kind.UNREACHABLE, domain + " does not list its services right now. Try again later.");
        }
        Optional<VicinoException> failure = Optional.empty();
        for (String candidate : listed.values().stream()
                .sorted(Comparator.comparing(each -> !each.startsWith(USUAL)))
                .limit(MAX_SERVICES)
                .toList()) {
            Found features = ask(candidate, Discovery.FEATURES);
            if (features.values().contains(Wire.NAMESPACE)) {
                return candidate;
            }
            failure = failure.or(() -> explain(candidate, features));
        }
        throw failure.orElseGet(() -> new VicinoException(
                        Kind.NO_SERVICE,
                        "There is no Vicino service at " + account.service().orElse(domain)
                                + ". Ask its operator to install the Vicino plugin, or name the service that your buddies use.")
                .withRemedy(VicinoException.Remedy.SERVICE));
    }

    private Optional<VicinoException> explain(String candidate, Found features) {
        boolean named = account.service().isPresent();
        if (named && !candidate.endsWith("." + account.address().domain()) && features.unroutable()) {
            return Optional.of(
                    new VicinoException(
                            Kind.NO_SERVICE,
                            "Your server cannot reach " + candidate
                                    + ". For users of other domains, that name needs its own DNS record and a certificate that covers it. Ask its operator."));
        }
        // A host whose service provider is stopped still answers, but without the feature.
        boolean down = named
                ? features.silent()
                        || (candidate.startsWith(USUAL) && !features.values().isEmpty())
                : candidate.startsWith(USUAL);
        return Optional.of(candidate)
                .filter(any -> down)
                .map(name -> new VicinoException(
                        Kind.NO_SERVICE,
                        "The Vicino service " + name
                                + " is not running at the moment. Try again later, or tell its operator."));
    }

    private Found ask(String target, Discovery discovery) {
        try {
            return new Found(discovery.read(probe.send(target, discovery.query())), false, false);
        } catch (SmackException.NoResponseException e) {
            return new Found(Set.of(), true, true);
        } catch (XMPPException.XMPPErrorException e) {
            Optional<StanzaError> error = Optional.ofNullable(e.getStanzaError());
            return new Found(
                    Set.of(),
                    error.filter(known -> known.getType() == StanzaError.Type.WAIT)
                            .isPresent(),
                    error.filter(known -> known.getCondition() == StanzaError.Condition.remote_server_not_found
                                    || known.getCondition() == StanzaError.Condition.remote_server_timeout)
                            .isPresent());
        } catch (VicinoException e) {
            if (e.kind() == Kind.UNREACHABLE) {
                throw e;
            }
            return new Found(Set.of(), false, false);
        }
    }
}
