package org.vicino.scratch.openfire;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The build runs tests with options that suit short runs. The JVMs that a test starts should have them too. */
public final class TestJvmOptions {
    private static final Pattern INHERITED = Pattern.compile(
            "-XX:(\\+UnlockDiagnosticVMOptions|-DisplayVMOutput|CompilerDirectivesFile=.*)|-javaagent:.*testbed.jar");

    private TestJvmOptions() {}

    /** Those that this JVM has, which outside a test are none. */
    public static List<String> inherited() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(INHERITED.asMatchPredicate())
                .toList();
    }

    /** The same for a JVM that does little arithmetic, where compiling would cost more time than it saves. */
    public static List<String> inheritedForShortRun() {
        // JMH unlocks diagnostic options too, and a benchmark must get the optimising compiler.
        return inherited().stream().noneMatch(option -> option.startsWith("-XX:CompilerDirectivesFile="))
                ? List.of()
                : Stream.concat(
                                inherited().stream(),
                                Stream.of("-XX:TieredStopAtLevel=1", "-XX:CompileThresholdScaling=5"))
                        .toList();
    }
}
