package org.vicino.client.internal;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Options;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.api.keys.Receiving;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** One pass over all buddies: plans the tests, exchanges the stanzas, and only then looks at what came back. */
final class Round {
    private final Service service;
    private final Receiving receiving;
    private final Providers providers;
    private final Granularities granularities;
    private final HideAndSeek seek;
    private final Options options;
    private final Question question;

    /** For each buddy, how to get the answer once the replies are in. */
    private final Map<Address, Supplier<Answer>> readers = new LinkedHashMap<>();

    private final Map<Address, Reply.Entry> entries = new HashMap<>();
    private final List<HideAndHash.Target> targets = new ArrayList<>();
    private final List<Request.SetTest> tests = new ArrayList<>();
    private final Service.Offering offering;
    private @Nullable CommutativeCipher commutative;
    private @Nullable HideAndHash hash;
    private boolean hindered;
    private boolean usesMaps;

    Round(Service service, Providers providers, HideAndSeek seek, Options options, Question question) {
        this.service = service;
        this.receiving = service.keyring().receiving();
        this.providers = providers;
        this.granularities = new Granularities(providers);
        this.seek = seek;
        this.options = options;
        this.question = question;
        this.offering = service.offering();
    }

    Question question() {
        return question;
    }

    void doubt(Address buddy, Doubt doubt) {
        readers.put(buddy, () -> Answer.unknown(buddy, question.time(), doubt));
    }

    void plan(Address buddy) {
        try {
            Terms terms = receiving.terms(buddy).orElseThrow(Unknown::noUpdate);
            usesMaps |= terms.mapHash().isPresent();
            if (terms.mode() == Mode.SEEK) {
                readers.put(buddy, () -> readSealed(buddy));
                return;
            }
            HideAndHash protocol = hash();
            IntervalKeys keys = keys(buddy, question.interval().previous().start());
            targets.add(Patience.despiteUnloading(() -> protocol.target(buddy, keys)));
        } catch (RuntimeException | LinkageError e) {
            Doubt doubt = Unknown.doubtOf(e);
            hindered |= doubt.reason() == Doubt.Reason.LIMIT
                    || (hash == null && doubt.reason() == Doubt.Reason.UNSUPPORTED);
            doubt(buddy, doubt);
        }
    }

    /** Whether the server's limits or ciphers kept a test from being planned. They may have changed since. */
    boolean isHindered() {
        return hindered;
    }

    /** Sends the request, split by the sizes of the sets alone. Returns the server's tag of the inbox. */
    Bytes exchange() {
        if (hash != null) {
            blind(hash);
        }
        Deque<List<Request.SetTest>> batches = new ArrayDeque<>(Batches.ofBytes(
                tests, test -> Batches.size(test.buddy(), test.elements().length()), offering.limits()));
        Optional<Request.Seek> page = Optional.of(new Request.Seek(Optional.empty()));
        Optional<Bytes> inbox = Optional.empty();
        for (int pages = 0; ; pages += page.isPresent() ? 1 : 0) {
            Service.checkPages(pages);
            Reply.Answers reply = service.call(
                    new Request.Ask(page, Optional.ofNullable(batches.poll()).map(this::hashPart), inbox));
            inbox = Optional.of(reply.inbox());
            reply.entries().stream()
                    .filter(entry -> readers.containsKey(entry.buddy()))
                    .forEach(entry -> entries.put(entry.buddy(), entry));
            page = page.flatMap(asked -> reply.next()).map(next -> new Request.Seek(Optional.of(next)));
            if (page.isEmpty() && batches.isEmpty()) {
                return reply.inbox();
            }
        }
    }

    /** With a map this is slow enough to show in whatever the client sends next, such as its logout. */
    List<Answer> answers() {
        List<Answer> answers = new ArrayList<>();
        new TreeMap<>((usesMaps ? Cover.of(options) : Cover.NONE).run(readers)).forEach((buddy, outcome) -> {
            try {
                answers.add(outcome.get());
            } catch (Unknown e) {
                answers.add(Answer.unknown(buddy, question.time(), Unknown.doubtOf(e)));
            }
        });
        return List.copyOf(answers);
    }

    private void blind(HideAndHash protocol) {
        protocol.survey(targets, Cover.of(options));
        for (HideAndHash.Target target : targets) {
            try {
                HideAndHash.Pending pending = Patience.despiteUnloading(() -> protocol.blind(target));
                tests.add(pending.test());
                readers.put(target.buddy(), () -> protocol.read(pending, entry(target.buddy())));
            } catch (RuntimeException | LinkageError e) {
                doubt(target.buddy(), Unknown.doubtOf(e));
            }
        }
    }

    private HideAndHash hash() {
        if (hash == null) {
            commutative = providers.commutative(offering.features(), options.commutative());
            hash = new HideAndHash(providers, commutative, offering.limits(), question);
        }
        return hash;
    }

    private Request.Hash hashPart(List<Request.SetTest> batch) {
        return new Request.Hash(
                question.interval().previous().start(),
                Objects.requireNonNull(commutative).name(),
                batch);
    }

    private Answer readSealed(Address buddy) {
        if (entry(buddy) instanceof Reply.Sealed sealed) {
            return seek.read(question, granularities, sealed, keys(buddy, sealed.interval()));
        }
        throw Unknown.noUpdate();
    }

    private Reply.Entry entry(Address buddy) {
        return Optional.ofNullable(entries.get(buddy)).orElseThrow(Unknown::noUpdate);
    }

    private IntervalKeys keys(Address buddy, Instant interval) {
        return receiving.keys(buddy, interval).orElseThrow(Unknown::noUpdate);
    }
}
