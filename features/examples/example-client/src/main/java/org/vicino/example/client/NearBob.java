package org.vicino.example.client;

import java.nio.file.Path;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.client.Account;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;

/** Shares with Bob, asks about him, and listens for alerts for as long as its bundle is active. */
@Component(configurationPid = "org.vicino.example", configurationPolicy = ConfigurationPolicy.REQUIRE)
public final class NearBob {
    private final Session session;

    @Activate
    public NearBob(@Reference Vicino vicino, Settings settings) {
        Address alice = Address.of(settings.user());
        Account account = Account.of(alice, Secret.utf8(settings.password()), Path.of(settings.home()))
                .withServer(settings.host(), settings.port())
                .withPin(settings.pin());
        session = vicino.connect(account);
        session.onAlert(alert -> System.out.println(alert.buddy() + " " + alert.change()));
        session.moveTo(new Position(45.4642, 9.19));
        session.share(Address.of("bob@" + alice.domain()), Terms.reach("grid:200", 400));
        session.ask().forEach(answer -> System.out.println(answer.buddy() + " is " + answer.proximity()));
    }

    @Deactivate
    void stop() {
        session.close();
    }

    /** The component's configuration. */
    public @interface Settings {
        String user();

        String password();

        String home();

        String host();

        int port() default 5222;

        String pin();
    }
}
