package org.vicino.cli;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Alert;

/** Starts the user's own command for an alert. The details go in variables, never into the command's text. */
final class AlertCommand {
    private AlertCommand() {}

    static void start(String command, Alert alert) {
        boolean windows = System.getProperty("os.name").startsWith("Windows");
        ProcessBuilder builder = new ProcessBuilder(windows ? "cmd" : "sh", windows ? "/c" : "-c", command)
                .redirectOutput(ProcessBuilder.Redirect.INHERIT)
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
        try {
            builder.start().getOutputStream().close();
        } catch (IOException e) {
            throw VicinoException.storage("start the command of --on-alert", e);
        }
    }
}
