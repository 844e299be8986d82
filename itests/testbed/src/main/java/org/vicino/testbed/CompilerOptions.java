package org.vicino.testbed;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.regex.Pattern;

/** The build runs tests with compiler directives that suit short runs. The JVMs that a test starts should have them too. */
public final class CompilerOptions {
    private static final Pattern INHERITED =
            Pattern.compile("-XX:(\\+UnlockDiagnosticVMOptions|-DisplayVMOutput|CompilerDirectivesFile=.*)");

    private CompilerOptions() {}

    /** Those that this JVM has, which outside a test are none. */
    public static List<String> inherited() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(INHERITED.asMatchPredicate())
                .toList();
    }
}
