package org.vicino.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Semantics;
import org.vicino.web.internal.tiles.Streets;

class HomeFilesTest {
    private static final Address BOB = Address.of("bob@example.org");
    private static final Instant NOON = Instant.parse("2026-05-02T12:00:00Z");

    private static final String VERSION_1 = "{\"version\":1,\"query\":{\"threshold\":750.0,"
            + "\"semantics\":\"MAXIMUM_DISTANCE\",\"buddyThresholds\":{\"bob@example.org\":50.0}},"
            + "\"verified\":{\"bob@example.org\":\"123\"},\"declined\":[\"bob@example.org\"],"
            + "\"streets\":{\"kind\":\"FILE\",\"place\":\"/maps/milan.pmtiles\"}}";

    @TempDir
    private Path home;

    @Test
    void settingsAreWrittenAndReadInTheFormatOfVersion1() {
        Settings settings = new Settings(home);
        settings.setQuery(new Query(750, Semantics.MAXIMUM_DISTANCE, Map.of(BOB, 50.0)));
        settings.setVerified(BOB, Optional.of("123"));
        settings.setDeclined(BOB, true);
        settings.setStreets(new Streets.Choice(Streets.Kind.FILE, "/maps/milan.pmtiles"));

        assertThat(home.resolve("page.json")).hasContent(VERSION_1);
        assertThat(new Settings(home).get()).isEqualTo(settings.get());
    }

    @ParameterizedTest
    @ValueSource(strings = {"750.0>-1", "MAXIMUM_DISTANCE>NEAREST", "\"declined\">\"other\"", "}}>}", "[\"bob@>[\"bob"})
    void damagedSettingsAreNamed(String damage) throws IOException {
        Files.writeString(home.resolve("page.json"), VERSION_1.replace(damage.split(">")[0], damage.split(">")[1]));
        assertThatThrownBy(() -> new Settings(home))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining("page.json: it is damaged");
    }

    @Test
    void onlyTheOwnerCanReadTheFiles() throws IOException {
        assumeTrue(home.getFileSystem().supportedFileAttributeViews().contains("posix"));
        new Settings(home).setDeclined(BOB, true);
        ChatLog log = new ChatLog(home);
        log.add(BOB, false, NOON, "one");
        log.add(BOB, false, NOON, "two");
        for (String name : List.of("page.json", "chat.jsonl")) {
            assertThat(Files.getPosixFilePermissions(home.resolve(name)))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
    }

    @Test
    void messagesSurviveACrashInTheMiddleOfAWrite() throws IOException {
        new ChatLog(home).add(BOB, false, NOON, "two\nlines 👋");
        Files.writeString(home.resolve("chat.jsonl"), "\n{\"id\":2,\"bud", StandardOpenOption.APPEND);
        new ChatLog(home).add(BOB, true, NOON, "reply");

        assertThat(new ChatLog(home).with(BOB))
                .containsExactly(
                        new ChatLog.Line(1, BOB, false, true, NOON, "two\nlines 👋"),
                        new ChatLog.Line(2, BOB, true, false, NOON, "reply"));
    }

    @Test
    void onlyMessagesThatWereReadAreEverDropped() {
        ChatLog log = new ChatLog(home);
        for (int i = 1; i <= ChatLog.KEPT + 20; i++) {
            log.add(BOB, false, NOON, "message " + i);
        }
        log.markRead(BOB, 5);

        ChatLog again = new ChatLog(home);
        assertThat(again.with(BOB).get(0).text()).isEqualTo("message 6");
        assertThat(again.summaries()).containsEntry(BOB, new ChatLog.Summary(ChatLog.KEPT + 20, ChatLog.KEPT + 15));
    }
}
