package org.vicino.phone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Crowd;

/** The app of each release writes a phone's files, and the current one takes them over, as after an update. */
class UpgradeIT {
    @TempDir
    private Path folder;

    @Test
    void theUserIsStillSignedInWithAllThatSheChose() throws IOException {
        List<Path> releases;
        try (Stream<String> commits = Files.lines(Checkout.root().resolve("config/releases.txt"))) {
            releases = commits.map(commit ->
                            Checkout.root().resolve(".releases").resolve(commit.replaceAll("\\W", "") + "-android"))
                    .filter(Files::isDirectory)
                    .toList();
        }
        assumeTrue(!releases.isEmpty() || "true".equals(System.getenv("CI")), "Run '.ci/build-releases --android'.");
        assertThat(releases).isNotEmpty();
        try (Town town = new Town(folder)) {
            for (Path release : releases) {
                upgrade(town, release, "ann" + releases.indexOf(release));
            }
        }
    }

    private void upgrade(Town town, Path release, String name) throws IOException {
        Session bob = town.join("bob-of-" + name, Crowd.DUOMO);
        Session sam = town.join("sam-of-" + name, Crowd.DUOMO);
        Path storage = folder.resolve(name);
        try (Handset old =
                new Handset(release, release.resolve("AndroidManifest.xml"), 35, storage, town.sandbox.clockFile())) {
            old.phone.allow(Handset.EVERYTHING);
            old.phone.launch("");
            town.signIn(old, name);
            old.call("add-zone", "zone", "{\"points\":[[45.4642,9.19]],\"radius\":500}");
            old.call(
                    "share",
                    "buddy",
                    town.link(Optional.of(bob)),
                    "group",
                    "g",
                    "mode",
                    "SEEK",
                    "granularity",
                    "grid:200");
            old.call("query", "threshold", 750, "semantics", "MAXIMUM_DISTANCE");
            old.call("decline", "buddy", sam.user());
            old.call("send", "buddy", bob.user(), "message", "Caffè?");
        }
        sam.share(town.sandbox.address(name), Terms.seek("top"));

        try (Handset current = new Handset(35, storage, town.sandbox.clockFile())) {
            Phone phone = current.phone;
            phone.allow(Handset.EVERYTHING);
            phone.broadcast("android.intent.action.MY_PACKAGE_REPLACED");
            town.pass(2, phone, () -> phone.fix(45.4642, 9.19, 10));
            phone.launch("");

            assertThat(current.shown("state.threshold")).isEqualTo("750.0");
            assertThat(current.shown("state.buddies.0.verified")).isEqualTo("true");
            assertThat(current.shown("state.declined")).contains(sam.user().text());
            assertThat(current.call("messages", "buddy", bob.user()).toString()).contains("Caffè?");
            current.call("share", "group", "g", "granularity", "grid:400");
            town.pass(2, phone, () -> phone.fix(45.4642, 9.19, 10));
            assertThat(bob.ask().get(0).area().orElseThrow().regions().get(0).name())
                    .isEqualTo("private zone");
        }
    }
}
