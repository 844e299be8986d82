package org.vicino.phone;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.vicino.api.Mode;
import org.vicino.api.geo.Position;
import org.vicino.testbed.Cli;

/** Commands with no terminal to ask at, beside {@code vicino run}. */
final class TerminalHost implements Host {
    private final Path folder;
    private final Cli running;

    TerminalHost(Path folder, String name, String password, String link) throws IOException {
        this.folder = folder;
        new Cli(folder, password, Map.of(), "login", name, link).succeeds();
        running = Cli.run(folder, "run", "--no-page");
        running.prints("Running as");
    }

    @Override
    public void moveTo(Position place) throws IOException {
        says("at", place.latitude() + "," + place.longitude());
    }

    @Override
    public String shareFirst(String buddy) throws IOException {
        return says("share", buddy, "--protocol", "reach");
    }

    @Override
    public String moveToNewGroup(String buddy, String group) throws IOException {
        return says("share", buddy, "--group", group);
    }

    @Override
    public String changeMode(String group, Mode mode) throws IOException {
        return says("share", "--group", group, "--protocol", mode);
    }

    @Override
    public String tryRegions(String group, String spec) throws IOException {
        return says("share", "--group", group, "--granularity", spec);
    }

    @Override
    public String endIn(String buddy, Duration time) throws IOException {
        return says("share", buddy, "--for", time.toSeconds() + "s");
    }

    @Override
    public String hideHome(Position home) throws IOException {
        return says("zone", "home");
    }

    @Override
    public String setPaused(boolean paused) throws IOException {
        return says(paused ? "pause" : "resume");
    }

    @Override
    public String updateNow() throws IOException {
        return says("update");
    }

    @Override
    public String decide(String decision, String buddy) throws IOException {
        return says(decision, buddy);
    }

    @Override
    public String verify(String buddy, String safetyNumber) throws IOException {
        return says("verify", buddy, safetyNumber);
    }

    @Override
    public String status() throws IOException {
        return says("status").lines().skip(1).findFirst().orElseThrow();
    }

    /** Each of their lines, after the heading that it stands under. */
    @Override
    public String about(String buddy) throws IOException {
        String all = says("nearby", "--accepted-only") + "\n" + says("status");
        return Arrays.stream(all.split("\n\n"))
                .filter(section -> !section.startsWith("Declined"))
                .flatMap(section -> section.lines()
                        .filter(line -> line.contains(buddy + "@"))
                        .map(line -> line.startsWith(" ") ? section.split("\\W", 2)[0] + line : line))
                .collect(Collectors.joining("\n"))
                .toLowerCase(Locale.ROOT);
    }

    @Override
    public Instant nextUpdate() throws IOException {
        return nextUpdate(Cli.run(folder, "status", "--json"));
    }

    static Instant nextUpdate(Cli status) throws IOException {
        return Instant.parse(JsonParser.parseString(status.succeeds())
                .getAsJsonObject()
                .get("nextUpdate")
                .getAsString());
    }

    @Override
    public void close() {
        running.close();
    }

    private String says(Object... arguments) throws IOException {
        Cli command = Cli.run(folder, arguments);
        command.awaitExit();
        return command.err() + command.out();
    }
}
