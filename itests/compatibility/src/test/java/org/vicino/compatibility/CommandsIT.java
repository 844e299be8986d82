package org.vicino.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vicino.cli.VicinoCommand;

/** Compares the help of the zip's {@code vicino} command with the release's. */
class CommandsIT extends AgainstEachRelease {
    private static final Pattern COMMAND = Pattern.compile("(?m)^ {2}([a-z][a-z-]*(?:, [a-z-]+)*) {2}");
    private static final Pattern FLAG = Pattern.compile("(?m)^(?: {2}| {6})((?:-[\\w-]+, )*-[\\w\\[\\]-]+)");

    @Test
    void everyReleasedCommandAndFlagIsStillOffered() {
        List<String> before = offered(released);

        assertThat(before).contains("login", "share --for", "serve --ask-database-password", "at -h");
        if (release.has(Release.Feature.INVITATIONS)) {
            assertThat(before).contains("invite --qr", "invite --no-qr");
        }
        assertThat(offered(Build.CURRENT)).containsAll(before);
    }

    private static List<String> offered(Build build) {
        List<String> offered = new ArrayList<>();
        for (String command : names(COMMAND, help(build, "--help"))) {
            offered.add(command);
            names(FLAG, help(build, command, "--help")).forEach(flag -> offered.add(command + " " + flag));
        }
        return offered;
    }

    private static List<String> names(Pattern pattern, String help) {
        return pattern.matcher(help)
                .results()
                .flatMap(found -> Stream.of(found.group(1).split(", ")))
                .flatMap(name -> Stream.of(name.replace("[no-]", ""), name.replace("[no-]", "no-")))
                .distinct()
                .toList();
    }

    /** Runs in this process, since one for each command would be slow. */
    private static String help(Build build, String... arguments) {
        PrintStream usual = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            assertThat(build.bridge.call(VicinoCommand.class, null, "run", arguments, List.of()))
                    .isEqualTo(0);
        } finally {
            System.setOut(usual);
        }
        return printed.toString(UTF_8);
    }
}
