package org.vicino.cli;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Alert;
import org.vicino.app.threads.Daemons;

/** Starts the user's own command for an alert. The details go in variables, never into the command's text. */
final class AlertCommand {
    private AlertCommand() {}

    /** @param json whether standard output is a stream of events, so that the command's own goes to standard error */
    static void start(String command, Alert alert, boolean json, Consumer<VicinoException> failed) {
        boolean windows = System.getProperty("os.name").startsWith("Windows");
        ProcessBuilder builder = new ProcessBuilder(windows ? "cmd" : "sh", windows ? "/c" : "-c", command)
                .redirectOutput(json ? ProcessBuilder.Redirect.PIPE : ProcessBuilder.Redirect.INHERIT)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        Map<String, String> variables = builder.environment();
        variables.keySet().removeAll(Secrets.VARIABLES);
        variables.put("VICINO_BUDDY", alert.buddy().text());
        variables.put("VICINO_ALERT", alert.change() == Alert.Change.CAME_NEAR ? "near" : "left");
        variables.put(
                "VICINO_TIME",
                alert.answer().time().truncatedTo(ChronoUnit.MILLIS).toString());
        variables.put(
                "VICINO_REPORTED_AT",
                alert.answer().reportedAt().map(Instant::toString).orElse(""));
        Daemons.named("vicino-on-alert")
                .newThread(() -> {
                    try {
                        Process process = builder.start();
                        process.getOutputStream().close();
                        process.getInputStream().transferTo(System.err);
                        int code = process.onExit().join().exitValue();
                        if (code != 0) {
                            failed.accept(VicinoException.invalid("The command of --on-alert failed, with exit code "
                                    + code + ", for the alert about " + alert.buddy() + "."));
                        }
                    } catch (IOException e) {
                        failed.accept(VicinoException.storage("run the command of --on-alert", e));
                    }
                })
                .start();
    }
}
