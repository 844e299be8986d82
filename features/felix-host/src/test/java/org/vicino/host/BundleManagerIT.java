package org.vicino.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceEvent;
import org.vicino.api.VicinoException;
import org.vicino.host.BundleInfo.Origin;
import org.vicino.host.BundleInfo.State;

class BundleManagerIT {
    private static final String VERSION = "Bundle-Version";
    private static final String NAME = "Bundle-SymbolicName";

    private final List<String> log = new CopyOnWriteArrayList<>();

    @TempDir
    Path temp;

    private Path shipped;
    private Path own;
    private FelixHost host;
    private BundleManager bundles;

    @BeforeEach
    void shipOneBundle() throws IOException {
        shipped = Files.createDirectory(temp.resolve("shipped"));
        own = Files.createDirectory(temp.resolve("own"));
        Files.move(greeter("ann", "1.0.0", "shipped"), shipped.resolve("ann.jar"));
        start();
    }

    @AfterEach
    void close() {
        host.close();
    }

    @Test
    void anUpdateServesBeforeTheShippedBundleLeavesAndRemovingItBringsThatBack() throws Exception {
        List<Boolean> served = new CopyOnWriteArrayList<>();
        BundleContext system = serving().getBundleContext().getBundle(0).getBundleContext();
        system.addServiceListener(
                event -> {
                    if (event.getType() == ServiceEvent.UNREGISTERING) {
                        served.add(host.service(Supplier.class).isPresent());
                    }
                },
                "(objectClass=java.util.function.Supplier)");

        assertThat(bundles.install(greeter("ann", "1.0.0", "update")).origin()).isEqualTo(Origin.UPDATE);
        assertThat(greeting()).isEqualTo("update");
        assertThat(bundles.remove("ann")).map(BundleInfo::origin).contains(Origin.SHIPPED);
        assertThat(greeting()).isEqualTo("shipped");
        assertThat(served).containsExactly(true, true);
    }

    @Test
    void aBundleThatProvidesNothingRunsWithAWarning() throws IOException {
        BundleInfo idle = bundles.install(jar(Map.of(NAME, "idle")));
        assertThat(idle.problems()).singleElement().asString().contains("idle provides nothing");
        assertThat(bundles.list()).contains(idle);
        assertThat(bundles.install(greeter("ann", "2.0.0", "update")).problems())
                .isEmpty();
    }

    @Test
    void aReplacedBundleCanStillLoadClassesForARequestInFlight() throws Exception {
        ClassLoader old = host.require(Supplier.class).getClass().getClassLoader();
        bundles.install(greeter("ann", "2.0.0", "update"));
        assertThat(old.loadClass(Throwaway.Late.class.getName()).getClassLoader())
                .isSameAs(old);
    }

    @Test
    void aBadUpdateIsRefusedWithItsCauseAndTheServiceIsNeverTouched() throws IOException {
        Object before = host.require(Supplier.class);
        Map<Path, String> causes = Map.of(
                Files.writeString(temp.resolve("text.jar"), "text"), "not a whole jar",
                jar(Map.of()), "no Bundle-SymbolicName",
                jar(Map.of(NAME, "../ann")), "is not a name",
                jar(Map.of(NAME, "ann", VERSION, "one")), "is not a version",
                jar(Map.of(NAME, "ann", "Import-Package", "org.vicino.api;version=\"[7,8)\"")),
                        "the package org.vicino.api from version 7.0.0 below 8.0.0",
                jar(Map.of(NAME, "ann", "Bundle-Activator", "No")), "ClassNotFoundException",
                jar(Map.of(NAME, "ann", "Service-Component", "none.xml")), "cannot be read",
                greeter("ann", "2.0.0", "not valid"), "is not an address",
                temp.resolve("absent.jar"), "no such file");
        causes.forEach((jar, cause) -> assertThatThrownBy(() -> bundles.install(jar))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining(cause));
        assertThatThrownBy(() -> bundles.install(new ByteArrayInputStream(new byte[0])))
                .hasMessageStartingWith("The file is not an OSGi bundle");

        assertThat(host.require(Supplier.class)).isSameAs(before);
        assertThat(own).isEmptyDirectory();
    }

    @Test
    void aSingletonTakesTurnsAndComesBackIfItsUpdateFails() throws IOException {
        Map<String, String> singleton = Map.of(NAME, "ann;singleton:=true");
        bundles.install(Throwaway.greeter(fresh(), "ann", "first", singleton));
        bundles.install(Throwaway.greeter(fresh(), "ann", "second", singleton));
        assertThatThrownBy(() -> bundles.install(Throwaway.greeter(fresh(), "ann", "not valid", singleton)))
                .hasMessageContaining("is not an address");
        assertThat(greeting()).isEqualTo("second");
    }

    @Test
    void aLibraryInUseCanBeUpdatedButNotTakenAway() throws IOException {
        bundles.install(jar(Map.of(NAME, "lib", "Export-Package", "lib;version=1")));
        bundles.install(jar(Map.of(NAME, "user", "Import-Package", "lib;version=\"[1,2)\"")));

        assertThatThrownBy(() -> bundles.remove("lib")).hasMessageContaining("user needs the package lib");
        assertThatThrownBy(() -> bundles.install(jar(Map.of(NAME, "lib", "Export-Package", "lib;version=2"))))
                .hasMessageContaining("user needs the package lib from version 1.0.0 below 2.0.0");
        assertThat(bundles.install(jar(Map.of(NAME, "lib", "Export-Package", "lib;version=1.1")))
                        .provides())
                .containsExactly("library");
        assertThat(info("user").state()).isEqualTo(State.RUNNING);

        bundles.remove("user");
        assertThat(bundles.remove("lib")).isEmpty();
    }

    @Test
    void theRuntimeAndWhatIsHeldCannotBeChanged() throws IOException {
        bundles.hold(Supplier.class, "it is busy.");
        Map.of("org.vicino.api", "runtime", "org.apache.felix.scr", "runtime", "ann", "now: it is busy.")
                .forEach((name, why) -> {
                    assertThatThrownBy(() -> bundles.stop(name)).hasMessageContaining(why);
                    assertThatThrownBy(() -> bundles.remove(name)).hasMessageContaining(why);
                    assertThatThrownBy(() -> bundles.install(jar(Map.of(NAME, name))))
                            .hasMessageContaining(why);
                    assertThat(info(name).state()).isEqualTo(State.RUNNING);
                });
        assertThatThrownBy(() -> bundles.stop("bob")).hasMessage("No bundle named bob is installed.");
    }

    @Test
    void whatWasInstalledStoppedOrRemovedStaysSoAfterARestart() throws IOException {
        bundles.install(greeter("bob", "1.0.0", "bob"));
        bundles.stop("bob");
        bundles.remove("ann");
        restart();
        assertThat(info("ann").state()).isEqualTo(State.REMOVED);
        assertThat(info("bob").state()).isEqualTo(State.STOPPED);
        assertThat(host.service(Supplier.class)).isEmpty();

        bundles.start("bob");
        assertThat(greeting()).isEqualTo("bob");
        bundles.remove("bob");
        bundles.start("ann");
        restart();
        assertThat(greeting()).isEqualTo("shipped");
        assertThat(bundles.list()).extracting(BundleInfo::name).doesNotContain("bob");
    }

    @Test
    void anUpdateStaysUntilAnUpgradeShipsAHigherVersion() throws IOException {
        bundles.install(greeter("ann", "0.5.0", "downgrade"));
        restart();
        assertThat(greeting()).isEqualTo("downgrade");

        bundles.install(greeter("ann", "1.5.0", "update"));
        upgradeTo("1.5.0");
        assertThat(greeting()).isEqualTo("update");

        upgradeTo("2.0.0");
        assertThat(greeting()).isEqualTo("shipped");
        assertThat(own.resolve("ann.jar.superseded")).exists();
        assertThat(log).anyMatch(line -> line.contains("ships ann 2.0.0, which replaces the installed 1.5.0"));

        Files.move(own.resolve("ann.jar.superseded"), own.resolve("ann.jar"));
        restart();
        assertThat(greeting()).isEqualTo("update");
    }

    @Test
    void aStateFileOfALaterFormatIsRefused() throws IOException {
        Files.writeString(own.resolve("state.txt"), "vicino-bundles 2\n");
        assertThatThrownBy(this::restart).hasMessageContaining("a newer Vicino wrote it");
    }

    @Test
    void theFolderIsFollowedAndAHalfWrittenJarIsNotActedOn() throws IOException {
        Path file = own.resolve("x.jar");
        Files.copy(greeter("ann", "2.0.0", "copied"), file);
        bundles.lookAtFolder();
        assertThat(greeting()).isEqualTo("shipped");
        bundles.lookAtFolder();
        assertThat(greeting()).isEqualTo("copied");

        byte[] next = Files.readAllBytes(greeter("ann", "3.0.0", "replaced"));
        Files.write(file, Arrays.copyOf(next, next.length - 30));
        look();
        assertThat(greeting()).isEqualTo("copied");
        assertThat(log).filteredOn(line -> line.contains("not a whole jar")).hasSize(1);

        Files.write(file, next);
        look();
        assertThat(greeting()).isEqualTo("replaced");

        Files.delete(file);
        look();
        assertThat(greeting()).isEqualTo("shipped");
    }

    @Test
    void aJarInTheFolderIsLoggedOnceAndStartsWhenWhatItLacksArrives() throws IOException {
        Files.copy(jar(Map.of(NAME, "a", "Import-Package", "lib")), own.resolve("a.jar"));
        look();
        bundles.stop("ann");
        assertThat(log).filteredOn(line -> line.contains("the package lib")).hasSize(1);

        Files.copy(jar(Map.of(NAME, "lib", "Export-Package", "lib")), own.resolve("lib.jar"));
        look();
        assertThat(info("a").state()).isEqualTo(State.RUNNING);
    }

    @Test
    void ofTwoJarsOfOneBundleTheHigherRunsUntilAnotherIsInstalled() throws IOException {
        Files.copy(greeter("ann", "10.0.0", "ten"), own.resolve("ann-10.jar"));
        Files.copy(greeter("ann", "9.0.0", "nine"), own.resolve("ann-9.jar"));
        look();
        assertThat(greeting()).isEqualTo("ten");

        bundles.install(greeter("ann", "8.0.0", "eight"));
        restart();
        assertThat(greeting()).isEqualTo("eight");
    }

    private void start() {
        host = FelixHost.builder(temp.resolve("storage"), message -> log.add(message.text()))
                .bundles(Path.of("target", "runtime"))
                .bundles(shipped)
                .optionalBundles(own)
                .prepare(early -> early.register(Clock.class, Clock.systemUTC(), Map.of("use", "test")))
                .start();
        bundles = host.manager();
    }

    private void restart() {
        host.close();
        start();
    }

    private void upgradeTo(String version) throws IOException {
        host.close();
        Files.move(greeter("ann", version, "shipped"), shipped.resolve("ann.jar"), StandardCopyOption.REPLACE_EXISTING);
        start();
    }

    private void look() {
        for (int i = 0; i < 5; i++) {
            bundles.lookAtFolder();
        }
    }

    private Bundle serving() {
        return FrameworkUtil.getBundle(host.require(Supplier.class).getClass());
    }

    private String greeting() {
        return host.require(Supplier.class).get().toString().replace("@example.org", "");
    }

    private BundleInfo info(String name) {
        return bundles.list().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private Path greeter(String name, String version, String greeting) throws IOException {
        return Throwaway.greeter(fresh(), name, greeting, Map.of(VERSION, version));
    }

    private Path jar(Map<String, String> headers) throws IOException {
        Path file = fresh();
        Throwaway.jar(file, headers);
        return file;
    }

    private Path fresh() throws IOException {
        return Files.createTempFile(temp, "bundle", ".jar");
    }
}
