package org.vicino.browser.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.clock.SharedClock;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.scratch.ReportsSkips;
import org.vicino.scratch.openfire.OpenfireServer;
import org.vicino.testbed.browser.Browser;

/** One Openfire 5 with its console and a browser, in which the administrator has uploaded the plugin. */
@ExtendWith(ReportsSkips.class)
abstract class ConsoleFixture {
    static OpenfireServer server;
    static Operator operator;
    static Users users;
    static Samples samples;

    private static final Deque<AutoCloseable> STARTED = new ArrayDeque<>();

    @BeforeAll
    static void uploadThePlugin(@TempDir Path folder) throws IOException {
        if (System.getenv().getOrDefault("OPENFIRE_HOME", "").isBlank()
                || !Checkout.openfire().hasAdminConsole()) {
            String why = "OPENFIRE_HOME names no Openfire 5, so the admin console is NOT TESTED.";
            System.err.println("SKIPPED: " + why);
            Assumptions.abort(why);
        }
        Browser browser = started(Browser.start("--window-size=1280,1200"));
        SharedClock clock = new SharedClock(folder.resolve("clock"));
        clock.set(Instant.now());
        server = started(OpenfireSandbox.onClock(OpenfireServer.builder(Checkout.openfire()), folder.resolve("clock"))
                .adminConsole()
                .start());
        server.createUser("admin", Users.PASSWORD);
        users = started(new Users(server, clock, folder));
        samples = new Samples(folder);

        operator = new Operator(browser, server.adminConsole());
        operator.logIn("admin", Users.PASSWORD, "plugin-admin.jsp");
        operator.choose(Checkout.plugin());
        operator.click("form[enctype] input[type=submit]");
        await().pollInSameThread().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
            operator.open("plugin-admin.jsp");
            assertThat(operator.texts("#jive-nav a")).as(server::log).contains("Vicino");
        });
    }

    @AfterEach
    void noPageBrokeThePolicyOrReachedOut() {
        assertThat(operator.browser().consoleErrors()).isEmpty();
        assertThat(operator.browser().requestedUrls())
                .filteredOn(url -> url.startsWith("http"))
                .isNotEmpty()
                .allMatch(url -> url.startsWith(server.adminConsole().toString()));
    }

    @AfterAll
    static void stop() throws Exception {
        while (!STARTED.isEmpty()) {
            STARTED.pop().close();
        }
    }

    /** Vicino's entries in the audit log, oldest first, each as user, summary and details. */
    static List<String> auditLog() {
        return server
                .query("SELECT username, summary, details FROM ofSecurityAuditLog"
                        + " WHERE summary LIKE 'Vicino%' ORDER BY msgID")
                .stream()
                .map(row -> String.join(" | ", row))
                .toList();
    }

    static List<List<String>> properties() {
        return server.query("SELECT name, propValue FROM ofProperty WHERE name LIKE 'vicino.%' ORDER BY name");
    }

    private static <T extends AutoCloseable> T started(T resource) {
        STARTED.push(resource);
        return resource;
    }
}
