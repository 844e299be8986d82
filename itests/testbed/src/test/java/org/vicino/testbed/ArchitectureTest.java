package org.vicino.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules of "The tree" and "The client's core" in docs/developing.md. */
class ArchitectureTest {
    /** From the bottom up. Parts of one layer, such as the client and the server, may not use each other. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("bundles/api"),
            List.of("bundles/support/"),
            List.of("bundles/wire", "bundles/granularities/", "bundles/crypto/"),
            List.of("bundles/client/|client-bundle", "bundles/server/"),
            List.of("openfire-plugin|features/(?!tools/)"),
            List.of("features/tools/"),
            List.of("itests/"));

    private static final Pattern INTERNAL = Pattern.compile("org\\.vicino(\\.\\w+)+?\\.internal");

    /** The service provider is tested on the real store, whose constructor takes a database. */
    private static final String EXCEPTION = "MemoryStore.java";

    private static final String CORE = "org/vicino/client/core/";
    private static final String BEHIND_THE_WALL = CORE + "(wall|modes|place|answers|ledger)/.*";

    /** What sends, or takes the keyring's lock. */
    private static final String BARRED = CORE + "(host/Transport|service/.*)"
            + "|org/vicino/api/(keys/(Keyrings?|Sharing|Receiving|Trust)|client/(Session|Chat|Vicino))";

    /** These run the code that they are given on the caller's own thread, or keep a supplier that was made behind the wall. */
    private static final String TAKES_CODE =
            CORE + "(wall/(Outcome\\.|Listeners\\.guard:)|ledger/(Ledger\\.note:|AtServer\\$Sent\\.)).*";

    private static Map<String, CompiledClass> core;

    @BeforeAll
    static void readTheCore() throws IOException {
        core = CompiledClass.in(BY_ARTIFACT.get("client-core").folder().resolve("target/classes"));
    }

    static List<MavenModule> modules() {
        return MavenModule.all().stream()
                .filter(module -> !List.of("bundles", "itests").contains(module.path()))
                .toList();
    }

    private static final Map<String, MavenModule> BY_ARTIFACT =
            modules().stream().collect(Collectors.toMap(MavenModule::artifact, module -> module));

    @ParameterizedTest
    @MethodSource("modules")
    void aModuleIsNamedAsItsFolderAndDependsOnlyOnItsOwnPartAndLowerLayers(MavenModule module) {
        assertThat(module.folder()).hasFileName(module.artifact());
        for (String artifact : module.dependencies()) {
            String part = partOf(BY_ARTIFACT.get(artifact));
            assertThat(part.equals(partOf(module)) || layerOf(part) < layerOf(partOf(module)))
                    .as("%s may depend on %s", module.path(), artifact)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("modules")
    void noModuleNamesAnInternalPackageOfAnother(MavenModule module) throws IOException {
        Path target = module.folder().resolve("target");
        try (Stream<Path> files = Files.walk(module.folder())) {
            for (Path file : files.filter(each -> !each.startsWith(target) && !each.endsWith(EXCEPTION))
                    .filter(each -> each.toString().matches(".*\\.(java|bnd)"))
                    .toList()) {
                assertThat(INTERNAL.matcher(Files.readString(file)).results().map(MatchResult::group))
                        .as("%s", file)
                        .allMatch(name ->
                                Files.isDirectory(module.folder().resolve("src/main/java/" + name.replace('.', '/'))));
            }
        }
    }

    @Test
    void codeBehindTheWallReachesNeitherTheServiceNorTheKeyring() {
        Map<String, String> ways = waysFrom(BEHIND_THE_WALL);

        assertThat(ways).containsKeys("org/vicino/api/keys/Notes", CORE + "time/ServerClock");
        assertThat(ways.keySet().stream().filter(type -> type.matches(BARRED)).map(ways::get))
                .isEmpty();
        assertThat(waysFrom(CORE + "Schedule").keySet())
                .as("the same search, from the side that sends")
                .filteredOn(type -> type.matches(BARRED))
                .contains(CORE + "host/Transport", CORE + "service/ServiceClient", "org/vicino/api/keys/Keyring");
    }

    /** Or else a lambda of the side that sends could run in a window or a queue, and the rule above would not see it. */
    @Test
    void onlyCodeThatLivesBehindTheWallIsRunThere() {
        for (CompiledClass outside : classesOtherThan(BEHIND_THE_WALL)) {
            assertThat(outside.implemented())
                    .as("implemented by %s", outside.name())
                    .filteredOn(type -> type.matches(BEHIND_THE_WALL + "|java/util/concurrent/.*"))
                    .isEmpty();
            assertThat(outside.members())
                    .as("used by %s", outside.name())
                    .filteredOn(member -> startsWork(member) || handsCodeOver(member))
                    .isEmpty();
        }
    }

    @Test
    void onlyTheProtocolsTellTheModesApart() {
        for (CompiledClass other : classesOtherThan(CORE + "modes/.*")) {
            assertThat(other.members())
                    .as("used by %s", other.name())
                    .filteredOn(member -> member.matches("org/vicino/api/Mode\\.[A-Z].*"))
                    .isEmpty();
        }
    }

    private static boolean startsWork(String member) {
        return member.matches("java/util/concurrent/(Executor|Completable).*|" + CORE
                + "(host/Execution\\.start|wall/(TaskQueue|Workers\\$|Workers\\.(?!\"<init>))).*");
    }

    private static boolean handsCodeOver(String member) {
        return member.matches(BEHIND_THE_WALL + "\\(.*java/(util/function/|lang/Runnable).*\\).*")
                && !member.matches(TAKES_CODE);
    }

    private static List<CompiledClass> classesOtherThan(String names) {
        List<CompiledClass> others = core.values().stream()
                .filter(each -> !each.name().matches(names))
                .toList();
        assertThat(others).isNotEmpty().hasSizeLessThan(core.size());
        return others;
    }

    /** Every type that these classes use, directly or through others of the core, and a way by which they come to it. */
    private static Map<String, String> waysFrom(String names) {
        Map<String, String> ways = new TreeMap<>();
        core.keySet().stream().filter(name -> name.matches(names)).forEach(name -> ways.put(name, name));
        for (Queue<String> waiting = new ArrayDeque<>(ways.keySet()); !waiting.isEmpty(); ) {
            String user = waiting.remove();
            for (String used : core.get(user).types()) {
                if (ways.putIfAbsent(used, ways.get(user) + " -> " + used) == null && core.containsKey(used)) {
                    waiting.add(used);
                }
            }
        }
        return ways;
    }

    private static String partOf(MavenModule module) {
        return LAYERS.stream()
                .flatMap(List::stream)
                .filter(part -> Pattern.compile(part).matcher(module.path()).lookingAt())
                .findFirst()
                .orElseThrow(() -> new AssertionError(module.path() + " is in no layer"));
    }

    private static int layerOf(String part) {
        return IntStream.range(0, LAYERS.size())
                .filter(layer -> LAYERS.get(layer).contains(part))
                .findFirst()
                .orElseThrow();
    }
}
