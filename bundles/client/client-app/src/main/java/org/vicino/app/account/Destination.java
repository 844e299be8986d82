package org.vicino.app.account;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Invitation;
import org.vicino.app.dialogue.Consent;
import org.vicino.app.dialogue.Warning;

/**
 * Where the user says that she wants to sign in. What she typed comes first, then the link, then what was saved for the
 * same account.
 *
 * @param address its domain may be left out if there is a link
 * @param server a host, with or without a port. This and the next two are dropped by the value {@code none}.
 */
public record Destination(
        Optional<String> address,
        Optional<Invitation> link,
        Optional<String> server,
        Optional<String> pin,
        Optional<String> service,
        Optional<Boolean> weakAllowed) {

    /** Returns the account without a password, once the user has agreed to all that the link brings. */
    public SavedAccount resolve(Optional<SavedAccount> last, Path home, Consent consent) {
        Address user = address.map(name -> link.isPresent() && !name.contains("@")
                        ? name + "@" + link.get().domain()
                        : name)
                .map(Address::of)
                .or(() -> last.map(SavedAccount::address))
                .orElseThrow(() -> VicinoException.invalid("Name your account, such as alice@example.org."));
        Optional<SavedAccount> saved = last.filter(account ->
                account.address().equals(Address.typed(user.text(), user.domain(), List.of(account.address()))));
        SavedAccount bare = SavedAccount.of(user);
        SavedAccount linked = link.map(known -> SavedAccount.of(known.fillIn(bare.in(home)), false))
                .orElse(bare);
        SavedAccount typed = over(user, saved.orElse(bare), bare, home);
        SavedAccount account = over(user, saved.orElse(bare), linked, home);
        consent.require(changes(typed, account, saved.isPresent()));
        return account;
    }

    /** Every value is in its canonical form, so that two spellings are no change. */
    private SavedAccount over(Address user, SavedAccount saved, SavedAccount linked, Path home) {
        Function<Optional<String>, Optional<String>> kept = value -> value.filter(text -> !text.equals("none"));
        boolean weak = weakAllowed.orElse(saved.weakAllowed());
        return SavedAccount.of(
                new SavedAccount(
                                user,
                                Optional.empty(),
                                kept.apply(server.or(linked::server).or(saved::server)),
                                kept.apply(pin.or(linked::pin).or(saved::pin)),
                                kept.apply(service.or(linked::service).or(saved::service)),
                                weak)
                        .in(home),
                weak);
    }

    private static List<Warning> changes(SavedAccount without, SavedAccount with, boolean known) {
        List<Warning> warnings = new ArrayList<>();
        if (!with.server().equals(without.server())) {
            warnings.add(new Warning(
                    Warning.Kind.FOLLOWS_LINK,
                    "The link names the server " + with.server().orElseThrow()
                            + without.server().map(old -> " in place of " + old).orElse("")
                            + ", which will get your password."));
        }
        if (!with.pin().equals(without.pin())) {
            warnings.add(new Warning(
                    known ? Warning.Kind.CHANGES_PIN : Warning.Kind.FOLLOWS_LINK,
                    "The link pins the certificate " + shortly(with.pin().orElseThrow())
                            + without.pin()
                                    .map(old -> " in place of " + shortly(old) + ", which you had pinned")
                                    .orElse(", which turns off the usual checks of the server")
                            + ". Whoever holds that certificate can get your password."));
        }
        if (!serviceOf(with).equalsIgnoreCase(serviceOf(without))) {
            warnings.add(new Warning(
                    known ? Warning.Kind.CHANGES_SERVICE : Warning.Kind.FOLLOWS_LINK,
                    "The link " + (known ? "moves your account to" : "names") + " the Vicino service "
                            + serviceOf(with) + ", in place of " + serviceOf(without)
                            + ". It will see whom you share with, and only buddies who use it get answers."));
        }
        return warnings;
    }

    private static String serviceOf(SavedAccount account) {
        return account.service().orElse("vicino." + account.address().domain());
    }

    private static String shortly(String pin) {
        return Bytes.fromHex(pin).slice(0, 8).hex() + "…";
    }
}
