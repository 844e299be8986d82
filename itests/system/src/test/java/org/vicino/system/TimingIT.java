package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;

/** A sharer in league with the server cannot find the asker through the granularity that it chooses. */
class TimingIT extends InWorld {
    @ParameterizedTest
    @CsvSource({"stalls, LIMIT", "fails, UNSUPPORTED"})
    void aGranularityThatStallsOrFailsWhereTheAskerIsChangesNothingThatTheServerSees(String scheme, String reason) {
        Granularity grid = world.felix.require(Vicino.class).granularity("grid:200", note -> {});
        CompletableFuture<Void> gate = new CompletableFuture<>();
        Granularity trap = (Granularity) Proxy.newProxyInstance(
                Granularity.class.getClassLoader(), new Class<?>[] {Granularity.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("candidates")
                            && ((Circle) arguments[0]).centre().equals(AWAY)) {
                        return scheme.equals("stalls") ? gate.join() : List.of().get(0);
                    }
                    return method.getName().equals("spec") ? scheme : method.invoke(grid, arguments);
                });
        world.felix.register(GranularityProvider.class, new GranularityProvider() {
            @Override
            public Set<String> schemes() {
                return Set.of(scheme);
            }

            @Override
            public Granularity parse(String spec) {
                return trap;
            }
        });
        Session alice = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE, world.covered());
        alice.share(BOB, Terms.hash(scheme));
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
        int usual = world.seen.get(world.seen.size() - 1).request().length();

        crowd.place(bob, AWAY);
        world.seen.clear();

        assertThat(crowd.ask(bob, alice)).isEqualTo(reason);
        assertThat(world.seen)
                .extracting(exchange -> exchange.request().length())
                .containsExactly(usual);
        gate.complete(null);
    }
}
