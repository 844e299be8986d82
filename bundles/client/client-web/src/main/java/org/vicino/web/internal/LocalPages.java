package org.vicino.web.internal;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.vicino.api.VicinoException;
import org.vicino.api.location.Locations;
import org.vicino.app.App;
import org.vicino.app.Pages;
import org.vicino.app.account.SavedAccount;

/** Serves pages, and closes them when the bundle stops. None of its classes is loaded until a page is wanted. */
@Component
public final class LocalPages implements Pages {
    /** A browser remembers its permissions for each port, so the port is the same whenever it can be. */
    private static final int USUAL_PORT = 8742;

    private final Locations locations;
    private final Queue<Pages.Page> pages = new ConcurrentLinkedQueue<>();

    @Activate
    public LocalPages(@Reference Locations locations) {
        this.locations = locations;
    }

    @Override
    public Pages.Page serve(App app, OptionalInt port) {
        return serve(app, port, new PageModel.Entrance() {
            @Override
            public void signIn(SavedAccount account, App.Credentials credentials) {
                app.signIn(account, credentials);
            }

            @Override
            public void signOut() {
                app.signOut();
            }
        });
    }

    Pages.Page serve(App app, OptionalInt port, PageModel.Entrance entrance) {
        Clock clock = Clock.systemUTC();
        PageModel model =
                new PageModel(app, entrance, locations, clock, PhoneExtension.in(app.home(), locations, clock));
        Pages.Page page = new LocalPage(bind(port), model);
        pages.add(page);
        return page;
    }

    @Deactivate
    void deactivate() {
        pages.forEach(Pages.Page::close);
    }

    private static HttpServer bind(OptionalInt wanted) {
        int port = wanted.orElse(USUAL_PORT);
        if (port < 0 || port > 65_535) {
            throw VicinoException.invalid("A port must be from 0 to 65535, not " + port + ".");
        }
        try {
            return HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
        } catch (IOException e) {
            if (e instanceof BindException && wanted.isEmpty()) {
                return bind(OptionalInt.of(0));
            }
            throw new VicinoException(
                    VicinoException.Kind.IN_USE,
                    "Cannot serve the page on port " + port + " (" + e.getMessage() + "). Choose another port.",
                    e);
        }
    }
}
