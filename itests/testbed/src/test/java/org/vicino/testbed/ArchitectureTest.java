package org.vicino.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules of "The tree" in docs/developing.md. */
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
