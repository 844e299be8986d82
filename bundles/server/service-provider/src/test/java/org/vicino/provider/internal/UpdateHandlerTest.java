package org.vicino.provider.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Interval;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.server.Envelope;
import org.vicino.api.server.Store;
import org.vicino.api.server.StoredUpdate;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

class UpdateHandlerTest {
    private static final Address ASKER = Address.of("asker@example.org");
    private static final Interval NOW =
            Interval.containing(Instant.parse("2026-05-02T18:00:00Z"), Duration.ofMinutes(4));
    private static final Call CALL = new Call(ASKER, NOW, Settings.read(Map.of(), complaint -> {}));
    private static final Optional<Request.Seek> FIRST_PAGE = Optional.of(new Request.Seek(Optional.empty()));

    private final CommutativeCipher cipher =
            ServiceLoader.load(CommutativeCipher.class).findFirst().orElseThrow();
    private final AtomicInteger rowsRead = new AtomicInteger();
    private Runnable beforeSweep = () -> {};
    private Store store;
    private UpdateHandler handler;

    @BeforeEach
    void createTables() throws Exception {
        store = MemoryStore.create();
        Store watched = (Store) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("deleteUpdatesBefore")) {
                        beforeSweep.run();
                    }
                    Object result = method.invoke(store, arguments);
                    rowsRead.addAndGet(result instanceof Collection<?> rows ? rows.size() : 0);
                    return result;
                });
        handler = new UpdateHandler(watched, () -> List.of(cipher), List::of);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 256, 257, 1500})
    void pagesHoldEachSeekBuddyOnceAndReadEachRowAFixedNumberOfTimes(int count) {
        List<Address> owners = sharers("seek", count, 0);
        sharers("hash", 3, 8);
        Bytes tag = KeyHandler.tag(store.grantsTo(ASKER));

        Reply.Answers reply = handler.ask(CALL, new Request.Ask(FIRST_PAGE, Optional.empty()));
        List<Reply.Entry> entries = new ArrayList<>(reply.entries());
        assertThat(reply.inbox()).isEqualTo(tag);
        while (reply.next().isPresent()) {
            reply = ask(
                    new Request.Ask(Optional.of(new Request.Seek(reply.next())), Optional.empty(), Optional.of(tag)));
            assertThat(reply.entries()).hasSizeLessThanOrEqualTo(Page.SIZE);
            assertThat(reply.inbox()).isEqualTo(tag);
            entries.addAll(reply.entries());
        }

        assertThat(entries).extracting(Reply.Entry::buddy).containsExactlyInAnyOrderElementsOf(owners);
        // A grant is read for the tag and for its page, and an update once.
        assertThat(rowsRead.get()).isLessThanOrEqualTo(3 * count + 20);
    }

    @Test
    void aLaterStanzaOfTestsReadsOnlyTheirBuddies() {
        List<Address> owners = sharers("hash", 600, 8);
        Address seeker = sharers("seek", 1, 0).get(0);
        Bytes tag = Bytes.utf8("the tag");
        List<Address> asked = List.of(owners.get(0), owners.get(599), seeker, Address.of("stranger@example.org"));

        Reply.Answers reply = ask(new Request.Ask(Optional.empty(), tests(asked), Optional.of(tag)));

        assertThat(reply.entries())
                .hasOnlyElementsOfType(Reply.Tested.class)
                .extracting(Reply.Entry::buddy)
                .containsExactlyInAnyOrder(owners.get(0), owners.get(599));
        assertThat(reply.inbox()).isEqualTo(tag);
        assertThat(rowsRead.get()).isLessThan(10);
    }

    @Test
    void aTestOfABuddyBeyondTheFirstPageIsAnsweredWithTheTagOfAllGrants() {
        List<Address> last = List.of(Collections.max(sharers("hash", 300, 8)));

        for (Optional<Request.Seek> seek : List.of(FIRST_PAGE, Optional.<Request.Seek>empty())) {
            Reply.Answers reply = ask(new Request.Ask(seek, tests(last)));

            assertThat(reply.entries()).extracting(Reply.Entry::buddy).isEqualTo(last);
            assertThat(reply.inbox()).isEqualTo(KeyHandler.tag(store.grantsTo(ASKER)));
        }
    }

    @Test
    void theUpdateOfAnotherGroupOrOfAnOldIntervalIsNeverHandedOver() {
        Address owner = Address.of("owner@example.org");
        grant(owner, 0);
        store.putUpdate(update(owner, 2, NOW));
        store.putUpdate(update(owner, 1, NOW.previous().previous()));

        assertThat(ask(new Request.Ask(FIRST_PAGE, Optional.empty())).entries()).isEmpty();
    }

    @Test
    void nobodyWaitsForAnotherCallersSweep() throws Exception {
        Address owner = sharers("seek", 1, 0).get(0);
        CompletableFuture<Void> begun = new CompletableFuture<>();
        CompletableFuture<Void> mayEnd = new CompletableFuture<Void>().orTimeout(10, TimeUnit.SECONDS);
        beforeSweep = () -> {
            begun.complete(null);
            mayEnd.join();
        };
        Future<?> slow = CompletableFuture.runAsync(() -> handler.sweep(NOW.next()));
        begun.get(10, TimeUnit.SECONDS);

        handler.sweep(NOW.next());

        assertThat(store.updatesOf(List.of(owner), Instant.EPOCH)).hasSize(1);
        mayEnd.complete(null);
        slow.get(10, TimeUnit.SECONDS);
        assertThat(store.updatesOf(List.of(owner), Instant.EPOCH)).isEmpty();
    }

    private Reply.Answers ask(Request.Ask ask) {
        return handler.ask(CALL, (Request.Ask) Wire.readRequest(Wire.write(ask)));
    }

    private Optional<Request.Hash> tests(List<Address> buddies) {
        Bytes element = cipher.newKey().mapAndBlind(Bytes.utf8("granule"));
        return Optional.of(new Request.Hash(
                NOW.previous().start(),
                cipher.name(),
                buddies.stream()
                        .map(buddy -> new Request.SetTest(buddy, element))
                        .toList()));
    }

    private List<Address> sharers(String name, int count, int maxSet) {
        List<Address> owners = IntStream.range(0, count)
                .mapToObj(i -> Address.of(name + i + "@example.org"))
                .toList();
        for (Address owner : owners) {
            grant(owner, maxSet);
            store.putUpdate(update(owner, 1, NOW.previous()));
        }
        return owners;
    }

    private void grant(Address owner, int maxSet) {
        store.putEnvelopes(List.of(new Envelope(new Grant(owner, ASKER, 1, 1, maxSet), Bytes.utf8("envelope"))));
    }

    private static StoredUpdate update(Address owner, int group, Interval interval) {
        return new StoredUpdate(owner, group, interval.start(), Bytes.of(new byte[16]), Bytes.of(new byte[32]));
    }
}
