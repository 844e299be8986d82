package org.vicino.web.internal;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Options;
import org.vicino.api.client.Vicino;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.location.Locations;
import org.vicino.api.web.WebClient;
import org.vicino.app.App;
import org.vicino.app.Setup;

/**
 * Serves pages for programs that use the API. It is a service apart from {@link LocalPages}, since the framework hides a
 * service from whoever has another copy of any of its interfaces, as a program with client-app on its class path does.
 */
@Component
public final class ProgramPages implements WebClient {
    private final Vicino vicino;
    private final Keyrings keyrings;
    private final LocalPages pages;

    @Activate
    public ProgramPages(@Reference Vicino vicino, @Reference Keyrings keyrings, @Reference Locations locations) {
        this.vicino = vicino;
        this.keyrings = keyrings;
        this.pages = new LocalPages(locations);
    }

    @Override
    public WebClient.Page serve(Path home, OptionalInt port, SignIn signIn) {
        App app = new App(
                home,
                vicino,
                keyrings,
                new ProgramPage.Accounts(signIn),
                Setup.online(Options.defaults().withAudience(Audience.ANYONE)));
        return new ProgramPage(app, pages.serve(app, port, new ProgramPage.Door(app, signIn)));
    }

    @Deactivate
    void deactivate() {
        pages.deactivate();
    }
}
