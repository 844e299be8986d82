package org.vicino.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Semantics;
import org.vicino.app.account.AccountFile;
import org.vicino.app.account.SavedAccount;
import org.vicino.app.chat.ChatLog;
import org.vicino.app.choices.ChoiceStore;
import org.vicino.app.choices.Choices;
import org.vicino.app.choices.Zone;

class HomeFilesTest {
    private static final Address BOB = Address.of("bob@example.org");
    private static final Instant NOON = Instant.parse("2026-05-02T12:00:00Z");

    private static final String VERSION_1 = "{\"version\":1,\"query\":{\"threshold\":750.0,"
            + "\"semantics\":\"MAXIMUM_DISTANCE\",\"buddyThresholds\":{\"bob@example.org\":50.0}},"
            + "\"verified\":{\"bob@example.org\":\"123\"},\"declined\":[\"bob@example.org\"],"
            + "\"streets\":{\"kind\":\"FILE\",\"place\":\"/maps/milan.pmtiles\"}}";

    private static final String ZONES_1 = "{\"version\":1,\"zones\":[{\"points\":[[45.0,9.0]],\"radius\":500.0},"
            + "{\"points\":[[46.0,9.0],[46.0,9.0],[46.001,9.0]],\"radius\":0.0}],\"made\":[\"zones:200:#ab\"]}";

    private Bytes keyFile = Bytes.EMPTY;

    @TempDir
    private Path home;

    @Test
    void theChoicesOfAnEarlierReleaseMoveIntoTheKeyFile() throws IOException {
        Files.writeString(home.resolve("page.json"), VERSION_1);
        Files.writeString(home.resolve("zones.json"), ZONES_1);

        Choices moved = open().get();

        assertThat(moved.query()).isEqualTo(new Query(750, Semantics.MAXIMUM_DISTANCE, Map.of(BOB, 50.0)));
        assertThat(moved.isVerified(BOB, "1 23")).isTrue();
        assertThat(moved.declined()).containsExactly(BOB);
        assertThat(moved.drawn()).containsExactly("zones:200:#ab");
        assertThat(moved.zones()).extracting(Zone::name).containsExactly("Zone 1", "Zone 2");
        assertThat(moved.zones().get(1).radius())
                .as("a line becomes the circle round it")
                .isBetween(111.0, 120.0);
        assertThat(home.resolve("zones.json")).doesNotExist();
        assertThat(home.resolve("page.json"))
                .hasContent("{\"version\":1,\"streets\":{\"kind\":\"FILE\",\"place\":\"/maps/milan.pmtiles\"}}");
        assertThat(open().get()).isEqualTo(moved);

        Files.writeString(home.resolve("zones.json"), ZONES_1);
        assertThat(open().get())
                .as("after a crash before the old file was deleted")
                .isEqualTo(moved);
    }

    @Test
    void theOldFilesStayIfTheKeyFileCannotBeWritten() throws IOException {
        Files.writeString(home.resolve("zones.json"), ZONES_1);

        assertThatThrownBy(() -> new ChoiceStore(home, Bytes.EMPTY, saved -> {
                            throw new VicinoException(VicinoException.Kind.STORAGE, "The disk is full.");
                        })
                        .checkWhole())
                .hasMessageContaining("full");
        assertThat(home.resolve("zones.json")).hasContent(ZONES_1);
    }

    @Test
    void theChoicesAreWrittenInTheFormatOfVersion1() {
        open().change(none -> none.withZones(List.of(new Zone("Home", List.of(List.of(45.0, 9.0)), 500)), Set.of("z"))
                .withVerified(BOB, Optional.of("12 3"))
                .withDeclined(BOB, true)
                .withHashLimit("work", Optional.of(400.0)));

        assertThat(new String(keyFile.toArray(), StandardCharsets.UTF_8).replace('"', '\''))
                .isEqualTo(
                        "{'version':1,'query':{'threshold':400.0,'semantics':'MINIMUM_DISTANCE','buddyThresholds':{}},"
                                + "'verified':{'bob@example.org':'123'},'declined':['bob@example.org'],"
                                + "'zones':[{'name':'Home','points':[[45.0,9.0]],'radius':500.0}],'drawn':['z'],"
                                + "'hashLimits':{'work':400.0}}\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"750.0>-1", "MAXIMUM_DISTANCE>NEAREST", "\"declined\">\"other\"", "}}>}", "[\"bob@>[\"bob"})
    void damagedSettingsAreNamed(String damage) throws IOException {
        Files.writeString(home.resolve("page.json"), VERSION_1.replace(damage.split(">")[0], damage.split(">")[1]));
        assertThatThrownBy(() -> open().checkWhole())
                .isInstanceOfSatisfying(
                        VicinoException.class,
                        e -> assertThat(e.detail(Detail.UnusableFile.class))
                                .contains(new Detail.UnusableFile(home.resolve("page.json"))))
                .hasMessageContaining("page.json: it is damaged");
    }

    @Test
    void anAccountFileOfVersion1OpensAndANewerOneIsNamed() throws IOException {
        Files.writeString(
                home.resolve("account"),
                "\uFEFFversion=1\r\naddress=a@b\r\npassword=pè \\=\r\nserver=[::1]:5223\r\nallow-weak=true\r\n");
        SavedAccount saved = new AccountFile(home).read().orElseThrow();

        assertThat(saved)
                .isEqualTo(new SavedAccount(
                        Address.of("a@b"),
                        Optional.of(Secret.utf8("pè =")),
                        Optional.of("[::1]:5223"),
                        Optional.empty(),
                        Optional.empty(),
                        true));
        assertThat(saved.in(home).server()).contains(InetSocketAddress.createUnresolved("::1", 5223));

        Files.writeString(home.resolve("account"), "version=2");
        assertThatThrownBy(() -> new AccountFile(home).read().orElseThrow()).hasMessageContaining("newer Vicino");
    }

    @Test
    void onlyTheOwnerCanReadTheFiles() throws IOException {
        assumeTrue(home.getFileSystem().supportedFileAttributeViews().contains("posix"));
        new AccountFile(home).write(SavedAccount.of(BOB));
        ChatLog log = new ChatLog(home);
        log.add(BOB, false, NOON, "one");
        log.add(BOB, false, NOON, "two");
        for (String name : List.of("account", "chat.jsonl")) {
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

    @Test
    void choicesThatCannotBeReadDoNotCostTheKeys() {
        keyFile = Bytes.utf8("{\"version\":1}");

        assertThatThrownBy(this::open).hasMessageContaining("Keep the file").hasMessageNotContaining("Move it");
    }

    private ChoiceStore open() {
        return new ChoiceStore(home, keyFile, saved -> keyFile = saved);
    }
}
