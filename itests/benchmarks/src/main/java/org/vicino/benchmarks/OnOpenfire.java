package org.vicino.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.keys.Keyrings;
import org.vicino.benchmarks.Cast.Person;
import org.vicino.host.FelixHost;
import org.vicino.lab.Checkout;
import org.vicino.lab.Stage;
import org.vicino.testbed.OpenfireBuilder;

/** One asker and the buddies, on a scratch Openfire with the built plugin. */
final class OnOpenfire implements AutoCloseable {
    static final Person ASKER = Cast.ASKERS.get(0);

    final Stage stage;
    final Party party;

    private final FelixHost felix;

    OnOpenfire(Path scratch, Consumer<OpenfireBuilder> server, UnaryOperator<Options> ofAsker) {
        felix = FelixHost.start(scratch, List.of(Checkout.clientBundles()), message -> {});
        stage = Stage.start(
                felix.require(Vicino.class),
                Party.INTERVAL,
                Optional.of(Party.START),
                builder -> server.accept(builder.domain(Cast.DOMAIN)));
        party = new Party(
                List.of(ASKER),
                stage.options(),
                (person, options) -> {
                    person.moveInto(stage.home(person.name()), felix.require(Keyrings.class), scratch);
                    return stage.join(person.name(), person.equals(ASKER) ? ofAsker.apply(options) : options);
                },
                stage::setTime);
    }

    Session asker() {
        return party.askers.get(0);
    }

    @Override
    public void close() {
        stage.close();
        felix.close();
    }
}
