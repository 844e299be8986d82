package org.vicino.compatibility;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests that run once for each release. */
@ParameterizedClass(name = "{0}")
@MethodSource("org.vicino.compatibility.Release#all")
@Timeout(120)
abstract class AgainstEachRelease {
    @Parameter
    Release release;

    @TempDir
    Path folder;

    Build released;

    @BeforeEach
    void findBuild() {
        released = release.build();
    }
}
