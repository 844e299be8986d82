package org.vicino.provider.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.crypto.Algorithm;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Store;
import org.vicino.api.server.StoredUpdate;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** The service provider's side of C-Hide&amp;Hash: step (ii) of Protocol 1 in the paper. */
final class HideAndHash {
    private final Store store;
    private final Supplier<List<CommutativeCipher>> ciphers;

    HideAndHash(Store store, Supplier<List<CommutativeCipher>> ciphers) {
        this.store = store;
        this.ciphers = ciphers;
    }

    List<Reply.Entry> answer(Call call, Request.Hash hash, List<Granted> live) {
        CommutativeCipher cipher = Algorithm.find(ciphers.get(), hash.commutative())
                .orElseThrow(() -> new Refusal(
                        Refusal.Condition.FEATURE_NOT_IMPLEMENTED,
                        "This server has no commutative cipher '" + hash.commutative() + "'."));
        Map<Address, List<Bytes>> sets = new LinkedHashMap<>();
        hash.tests().forEach(test -> sets.put(test.buddy(), elements(call, cipher, test)));

        // Only the last completed interval can be tested, so that one count covers every test of an update.
        if (!hash.interval().equals(call.current().previous().start())) {
            return List.of();
        }
        List<Reply.Entry> entries = new ArrayList<>();
        Map<Address, StoredUpdate> testable = new TreeMap<>();
        for (Granted each : live) {
            List<Bytes> set = sets.get(each.owner());
            if (set == null
                    || each.grant().mode() != Mode.HASH
                    || !each.interval().equals(hash.interval())) {
                continue;
            }
            if (set.size() > each.grant().maxSet()) {
                entries.add(new Reply.Refused(each.owner(), Reply.Refused.SET));
            } else {
                testable.put(each.owner(), each.update());
            }
        }
        Set<Address> allowed = store.countTests(
                call.sender(), testable.keySet(), hash.interval(), call.limits().maxTests());
        testable.forEach((owner, update) -> entries.add(
                allowed.contains(owner)
                        ? test(cipher, update, sets.getOrDefault(owner, List.of()))
                        : new Reply.Refused(owner, Reply.Refused.TESTS)));
        return entries;
    }

    private static Reply.Tested test(CommutativeCipher cipher, StoredUpdate update, List<Bytes> set) {
        // With one key for a whole request, other buddies' slots would be extra questions about this buddy.
        CommutativeCipher.Key key = cipher.newKey();
        // Sorted, so that the place of a match does not say which candidate it was.
        List<Bytes> digests =
                set.stream().map(key::blind).map(Wire::digest).sorted().toList();
        return new Reply.Tested(update.owner(), update.sealed(), key.mapAndBlind(update.hash()), Bytes.join(digests));
    }

    private static List<Bytes> elements(Call call, CommutativeCipher cipher, Request.SetTest test) {
        List<Bytes> set = test.elements().split(cipher.elementLength());
        if (set.size() > call.limits().maxSet()) {
            throw Call.overLimit(
                    "A set of " + set.size() + " elements",
                    "max-set",
                    call.limits().maxSet());
        }
        return set;
    }
}
