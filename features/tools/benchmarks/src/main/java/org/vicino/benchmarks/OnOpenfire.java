package org.vicino.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.benchmarks.Cast.Person;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.scratch.openfire.OpenfireBuilder;

/** One asker and the buddies, on a scratch Openfire with the built plugin. */
final class OnOpenfire implements AutoCloseable {
    static final Person ASKER = Cast.ASKERS.get(0);

    final OpenfireSandbox sandbox;
    final Party party;

    private final FelixHost felix;

    OnOpenfire(Path scratch, Consumer<OpenfireBuilder> server, UnaryOperator<Options> ofAsker) {
        felix = Checkout.startClient(scratch);
        sandbox = OpenfireSandbox.start(
                felix.require(Vicino.class),
                Crowd.INTERVAL,
                Optional.of(Crowd.START),
                builder -> server.accept(builder.domain(Cast.DOMAIN)));
        party = new Party(sandbox, scratch, List.of(ASKER), ofAsker);
    }

    Session asker() {
        return party.askers.get(0);
    }

    @Override
    public void close() {
        sandbox.close();
        felix.close();
    }
}
