package org.vicino.compatibility;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests that run once for each release. A class that is about only some has a {@link #releases} of its own. */
@ParameterizedClass(name = "{0}")
@MethodSource("releases")
@Timeout(120)
abstract class AgainstEachRelease {
    @Parameter
    Release release;

    @TempDir
    Path folder;

    Build released;

    static List<Release> releases() {
        return Release.all();
    }

    @BeforeEach
    void findBuild() {
        released = release.build();
    }
}
