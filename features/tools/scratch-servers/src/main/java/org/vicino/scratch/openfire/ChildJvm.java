package org.vicino.scratch.openfire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.vicino.scratch.openfire.child.ChildMain;
import org.vicino.scratch.openfire.child.Message;
import org.vicino.scratch.openfire.child.Message.Kind;

/** One run of {@link ChildMain}, seen from the parent. It takes one command at a time. */
final class ChildJvm {
    private static final int REPLY_SECONDS = 120;

    private final Process process;
    private final BlockingQueue<Message> replies = new LinkedBlockingQueue<>();

    private ChildJvm(Process process) {
        this.process = process;
    }

    static ChildJvm launch(Settings settings, ScratchHome home) throws IOException {
        ChildJvm child = new ChildJvm(new ProcessBuilder(command(settings, home.path()))
                .directory(home.path().toFile())
                .redirectError(Redirect.appendTo(home.logFile().toFile()))
                .start());
        Thread reader = new Thread(child::readReplies, "openfire-" + child.pid());
        reader.setDaemon(true);
        reader.start();
        return child;
    }

    long pid() {
        return process.pid();
    }

    List<List<String>> call(Message command) throws IOException, InterruptedException {
        if (!process.isAlive()) {
            throw new IOException("The server is not running");
        }
        process.getOutputStream().write(command.toLine().getBytes(UTF_8));
        process.getOutputStream().flush();
        return awaitReply();
    }

    List<List<String>> awaitReply() throws IOException, InterruptedException {
        List<List<String>> rows = new ArrayList<>();
        Message reply = nextReply();
        while (reply.kind() == Kind.ROW) {
            rows.add(reply.words());
            reply = nextReply();
        }
        if (reply.kind() == Kind.FAILED) {
            throw new IOException(reply.words().get(0));
        }
        return List.copyOf(rows);
    }

    /** Closes the pipe, which asks for a clean stop. The process has ended on return, whatever happens. */
    void stop() {
        try {
            process.getOutputStream().close();
            process.waitFor(ChildMain.STOP_SECONDS + 5, SECONDS);
        } catch (IOException alreadyGone) {
            // Only a pipe without a reader fails to close.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            kill();
        }
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Kills the child if it gives up waiting, since a late reply would pass for that of the next command. */
    private Message nextReply() throws IOException, InterruptedException {
        Message reply = null;
        try {
            reply = replies.poll(REPLY_SECONDS, SECONDS);
            if (reply == null) {
                throw new IOException("The server did not answer within " + REPLY_SECONDS + " s");
            }
            return reply;
        } finally {
            if (reply == null) {
                kill();
            }
        }
    }

    private void readReplies() {
        try (BufferedReader lines = process.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Message.parse(line).ifPresent(replies::add);
            }
            int status = process.onExit().join().exitValue();
            replies.add(Message.of(Kind.FAILED, "The server's JVM ended with status " + status));
        } catch (IOException e) {
            replies.add(Message.of(Kind.FAILED, "The pipe from the server broke: " + e));
        }
    }

    private static List<String> command(Settings settings, Path home) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-XX:+UseSerialGC");
        command.addAll(TestJvmOptions.inheritedForShortRun());
        // The connection pool of Openfire 4.2 defines classes by reflection.
        command.add("--add-opens=java.base/java.lang=ALL-UNNAMED");
        command.add("-Dfile.encoding=UTF-8");
        command.add("-Djava.awt.headless=true");
        command.add("-Djava.net.preferIPv4Stack=true");
        command.add("-DopenfireHome=" + home);
        command.add(
                "-Dlog4j.configuration=" + home.resolve("conf/log4j.properties").toUri());
        command.add("-Dlog4j2.configurationFile="
                + home.resolve("conf/log4j2.properties").toUri());
        command.addAll(settings.jvmOptions());
        command.add("-cp");
        command.add(settings.distribution().classPath() + File.pathSeparator + ownCode());
        command.add(ChildMain.class.getName());
        command.addAll(settings.plugins());
        return command;
    }

    private static Path ownCode() {
        return Path.of(URI.create(ChildJvm.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
    }
}
