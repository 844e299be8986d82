package org.vicino.provider.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Standing;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.server.MapPiece;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Refusal.Condition;
import org.vicino.api.server.Registration;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** What {@code docs/protocol.md} says that the service provider enforces, and what it lets pass. */
class DispatcherTest {
    private static final Address ANN = Address.of("ann@example.org");
    private static final Address BOB = Address.of("bob@example.org");
    private static final Address CAT = Address.of("cat@example.org");
    private static final Instant CURRENT = Instant.parse("2026-05-02T18:00:00Z");
    private static final Instant PREVIOUS = CURRENT.minusSeconds(240);

    private final CommutativeCipher cipher =
            ServiceLoader.load(CommutativeCipher.class).findFirst().orElseThrow();
    private Dispatcher provider;

    @BeforeEach
    void start() throws Exception {
        provider = new Dispatcher(
                MemoryStore.create(),
                Clock.fixed(CURRENT.plusSeconds(200), ZoneOffset.UTC),
                () -> List.of(cipher),
                List::of,
                Settings.read(Map.of("domains", "*", "max-tests", "1"), complaint -> {}),
                Throwable::printStackTrace);
        publish(ANN);
    }

    @AfterEach
    void stop() {
        provider.close();
    }

    @Test
    void oneWhoHasNotRegisteredIsLeft256EnvelopesAndDropsAreCounted() {
        for (Address stranger : accounts(0, 257, Standing.STRANGER).keySet()) {
            publish(stranger);
            leave(stranger, 0, BOB);
        }
        publish(CAT);
        call(CAT, new Request.SetStandings(Map.of(ANN, Standing.BLOCKED)));
        leave(ANN, 0, BOB, CAT, ANN);

        Reply.Grants inbox = call(BOB, new Request.Inbox(Optional.empty()));
        assertThat(inbox.generations()).hasSize(256);
        assertThat(inbox.next()).isEmpty();
        assertThat(call(ANN, new Request.Outbox(Optional.empty())).generations())
                .containsOnlyKeys(ANN);
        assertThat(provider.statistics().refusals()).isEqualTo(Map.of("max-strangers", 2L, "blocked", 1L));
    }

    @Test
    void aPieceOfAMapWithNoGrantIsDroppedWithoutAnError() {
        Request.Deposit piece = new Request.Deposit(1, 0, zeros(MapPiece.LENGTH));
        call(ANN, piece);

        assertThat(call(ANN, new Request.Outbox(Optional.empty())).mapPieces()).isEmpty();
        assertRefused(BOB, piece, Condition.NOT_ACCEPTABLE, "Publish your keys");
    }

    @Test
    void standingsAreListedInPagesToTheirAuthorAndGoWithForget() {
        Map<Address, Standing> decided = new HashMap<>(accounts(0, 200, Standing.ACCEPTED));
        decided.putAll(accounts(200, 300, Standing.BLOCKED));
        call(ANN, new Request.SetStandings(decided));
        call(ANN, new Request.SetStandings(accounts(300, 310, Standing.STRANGER)));

        Reply.Standings first = standings(ANN, Optional.empty());
        Reply.Standings second = standings(ANN, first.next());
        assertThat(first.standings()).hasSize(Page.SIZE);
        assertThat(second.next()).isEmpty();
        assertThat(Stream.of(first, second).flatMap(page -> page.standings().entrySet().stream()))
                .containsExactlyInAnyOrderElementsOf(decided.entrySet());
        assertThat(standings(BOB, Optional.empty()).standings()).isEmpty();

        call(ANN, new Request.Forget());
        assertThat(standings(ANN, Optional.empty()).standings()).isEmpty();
        assertRefused(ANN, new Request.SetStandings(decided), Condition.NOT_ACCEPTABLE, "Publish your keys");
    }

    @Test
    void aUserMayHave20000Standings() {
        for (int from = 0; from < 20_000; from += 2000) {
            call(ANN, new Request.SetStandings(accounts(from, from + 2000, Standing.BLOCKED)));
        }
        call(ANN, new Request.SetStandings(accounts(0, 1, Standing.ACCEPTED)));

        assertRefused(
                ANN,
                new Request.SetStandings(Map.of(BOB, Standing.BLOCKED)),
                Condition.NOT_ACCEPTABLE,
                "limit of 20000 accepted and blocked");
    }

    @Test
    void aHashForAnyIntervalButThePreviousGetsAnEmptyReplyAndCountsNoTest() {
        leave(ANN, 8, BOB);
        call(ANN, update(1, PREVIOUS, 1));
        call(ANN, update(1, CURRENT, 1));

        for (Instant wrong : List.of(CURRENT, PREVIOUS.plusSeconds(1), PREVIOUS.minusSeconds(240))) {
            assertThat(test(wrong)).isEmpty();
        }
        assertThat(test(PREVIOUS)).singleElement().isInstanceOf(Reply.Tested.class);
        assertThat(test(PREVIOUS)).containsExactly(new Reply.Refused(ANN, Reply.Refused.TESTS));
    }

    @Test
    void theFirstUpdateStaysWhateverARetryHolds() {
        leave(ANN, 0, BOB);
        Request.Update first = update(1, PREVIOUS, 1);
        call(ANN, first);

        for (Request.Update retry : List.of(first, update(1, PREVIOUS, 2), update(2, PREVIOUS, 2))) {
            assertRefused(ANN, retry, Condition.CONFLICT, "already has an update");
        }
        assertThat(call(BOB, new Request.Ask(Optional.of(new Request.Seek(Optional.empty())), Optional.empty()))
                        .entries())
                .containsExactly(new Reply.Sealed(ANN, PREVIOUS, first.sealed()));
    }

    @Test
    void anUpdateNeedsNoRegistrationAndNoGrantOfItsGeneration() {
        leave(ANN, 0, BOB);

        assertThat(call(ANN, update(2, CURRENT, 1)).grants()).isZero();
        assertThat(call(CAT, update(1, CURRENT, 1)).grants()).isZero();
    }

    private List<Reply.Entry> test(Instant interval) {
        Request.SetTest one = new Request.SetTest(ANN, cipher.newKey().mapAndBlind(Bytes.utf8("granule")));
        return call(
                        BOB,
                        new Request.Ask(
                                Optional.empty(), Optional.of(new Request.Hash(interval, cipher.name(), List.of(one)))))
                .entries();
    }

    private Reply.Standings standings(Address user, Optional<Address> after) {
        return call(user, new Request.Standings(after));
    }

    private void publish(Address user) {
        call(user, new Request.Publish(new Registration(zeros(8), "phone"), Optional.empty(), false));
    }

    private void leave(Address sender, int maxSet, Address... buddies) {
        call(
                sender,
                new Request.Leave(Stream.of(buddies)
                        .map(buddy -> new Request.Parcel(buddy, 1, 1, maxSet, zeros(8)))
                        .toList()));
    }

    private void assertRefused(Address sender, Request<?> request, Condition condition, String words) {
        assertThatThrownBy(() -> call(sender, request))
                .cause()
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.condition()).isEqualTo(condition));
    }

    private <R extends Reply> R call(Address sender, Request<R> request) {
        String reply = provider.handle(sender, Wire.write(request), (client, notice) -> {})
                .toCompletableFuture()
                .join();
        return request.replyType().cast(Wire.readResponse(reply).reply());
    }

    private static Request.Update update(long generation, Instant interval, int content) {
        return new Request.Update(
                1,
                generation,
                interval,
                zeros(16),
                Bytes.utf8("report " + content).sha256());
    }

    private static Map<Address, Standing> accounts(int from, int to, Standing standing) {
        return IntStream.range(from, to)
                .boxed()
                .collect(Collectors.toMap(i -> Address.of(i + "@example.org"), i -> standing));
    }

    private static Bytes zeros(int length) {
        return Bytes.of(new byte[length]);
    }
}
