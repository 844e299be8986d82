package org.vicino.phone;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.vicino.api.Mode;
import org.vicino.api.geo.Position;
import org.vicino.clock.SharedClock;

/** The app behind its bridge, with a clock that follows the real one. Its status is that of its notification too. */
final class PhoneHost implements Host {
    private final SharedClock clock;
    private final Handset handset;

    PhoneHost(Path folder, String name, String password, String link) throws IOException {
        clock = new SharedClock(folder.resolve("clock"));
        clock.set(Instant.now());
        handset = new Handset(35, folder.resolve(name), folder.resolve("clock"));
        handset.phone.allow(Handset.EVERYTHING);
        handset.phone.launch("");
        says("sign-in", "link", link, "address", name, "password", password);
    }

    @Override
    public void run() {
        clock.set(Instant.now());
        Phone.Alarm alarm = handset.phone.alarm();
        if (alarm != null && alarm.time() <= clock.millis()) {
            handset.phone.ring();
            handset.phone.alarm();
        }
    }

    @Override
    public void moveTo(Position place) {
        handset.phone.fix(place.latitude(), place.longitude(), 10);
    }

    @Override
    public String shareFirst(String buddy) {
        return says("share", "buddy", buddy, "mode", Mode.REACH);
    }

    @Override
    public String moveToNewGroup(String buddy, String group) {
        return says("share", "buddy", buddy, "group", group);
    }

    @Override
    public String changeMode(String group, Mode mode) {
        return says("share", "group", group, "mode", mode);
    }

    @Override
    public String tryRegions(String group, String spec) {
        return handset.result("share", "group", group, "granularity", spec).toString();
    }

    @Override
    public String endIn(String buddy, Duration time) {
        return says("share", "buddy", buddy, "minutes", time.toSeconds() / 60.0);
    }

    @Override
    public String hideHome(Position home) {
        JsonElement made = handset.call("home-zone", "lat", home.latitude(), "lon", home.longitude(), "size", 800);
        return says("add-zone", "name", "Home", "zone", made.getAsJsonObject().get("zone"));
    }

    @Override
    public String setPaused(boolean paused) {
        return says("pause", "paused", paused);
    }

    @Override
    public String updateNow() {
        return says("update");
    }

    @Override
    public String decide(String decision, String buddy) {
        return says(decision, "buddy", buddy);
    }

    @Override
    public String verify(String buddy, String safetyNumber) {
        return says("verify", "buddy", buddy, "number", safetyNumber);
    }

    @Override
    public String status() {
        String title = handset.shown("state.summary.title");
        String detail = handset.shown("state.summary.detail");
        assertThat(handset.phone.notes())
                .filteredOn(Phone.Note::lasting)
                .extracting(note -> note.title() + ". " + note.text())
                .containsExactly(title + ". " + detail);
        return title + ". " + detail;
    }

    @Override
    public String about(String buddy) {
        handset.call("ask");
        return JsonParser.parseString(handset.shown("state.buddies")).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(row -> row.get("address").getAsString().startsWith(buddy + "@"))
                .map(row -> (row.has("heard") ? row.getAsJsonObject("heard").get("proximity") : "")
                        + " " + row.getAsJsonObject("access").get("text")
                        + (row.get("verified").getAsBoolean() ? " verified" : "")
                        + (row.get("request").getAsBoolean() ? " request" : ""))
                .findFirst()
                .orElse("")
                .toLowerCase(Locale.ROOT);
    }

    @Override
    public Instant nextUpdate() {
        run();
        return Instant.ofEpochMilli(Long.parseLong(handset.shown("state.nextUpdate")));
    }

    @Override
    public void close() {
        handset.close();
    }

    /** The reply, and after a question also the reply to the same call by a user who agrees. */
    private String says(String call, Object... fields) {
        clock.set(Instant.now());
        JsonObject first = handset.result(call, fields);
        boolean asked = first.has("failure") && first.getAsJsonObject("failure").has("question");
        return first + (asked ? handset.call(call, fields).toString() : "");
    }
}
