package org.vicino.hosts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import org.vicino.sandbox.Checkout;

/** A real Karaf, driven through its own console. It opens no port, and reads no Maven repository but its own. */
final class Karaf implements AutoCloseable {
    private final Path home;
    private final Program console;
    private int commands;

    Karaf(Path scratch, String javaOptions) throws IOException, InterruptedException {
        home = Files.createDirectory(scratch.resolve("karaf"));
        Path download = Checkout.root().resolve("itests/hosts/target/karaf.tar.gz");
        new Program(new ProcessBuilder("tar", "xzf", download.toString(), "--strip-components=1"), home).endsWith(0);

        Path features = home.resolve("etc/org.apache.karaf.features.cfg");
        Files.writeString(
                features, Files.readString(features).replaceAll("(?m)^ *(ssh|management|instance)/.*\\R", ""));
        Files.writeString(home.resolve("etc/custom.properties"), "karaf.shutdown.port=-1\nkaraf.delay.console=true\n");
        Path settings = Files.writeString(home.resolve("settings.xml"), "<settings><offline>true</offline></settings>");
        configure("org.ops4j.pax.url.mvn", """
                org.ops4j.pax.url.mvn.offline = true
                org.ops4j.pax.url.mvn.settings = %s
                org.ops4j.pax.url.mvn.localRepository = ${karaf.data}/empty
                org.ops4j.pax.url.mvn.useFallbackRepositories = false
                org.ops4j.pax.url.mvn.repositories = ${karaf.home.uri}system@id=own
                org.ops4j.pax.url.mvn.defaultRepositories = ${karaf.home.uri}system@id=system, ${karaf.data.uri}kar@id=kar@multi
                """.formatted(settings));

        ProcessBuilder command = new ProcessBuilder(home.resolve("bin/karaf").toString(), "client");
        command.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "KARAF_EXEC",
                        "exec",
                        "TERM",
                        "dumb",
                        "EXTRA_JAVA_OPTS",
                        "-XX:TieredStopAtLevel=1 -Duser.home=" + home + " " + javaOptions));
        console = new Program(command, home).awaitOutput("@root");
    }

    Program console() {
        return console;
    }

    /** Runs a command of the shell, and returns what it printed. */
    String run(String command) throws IOException {
        int start = console.output().length();
        commands++;
        // The console echoes what is typed, so the mark is typed in two parts.
        console.type(command).type("echo done'-'" + commands + "'-'").awaitOutput("done-" + commands + "-");
        return console.output().substring(start).replaceAll("\\e\\[[0-9;?]*[a-zA-Z]", "");
    }

    void configure(String pid, String properties) throws IOException {
        Path draft = Files.writeString(home.resolve("draft"), properties);
        Files.move(draft, home.resolve("etc/" + pid + ".cfg"), StandardCopyOption.ATOMIC_MOVE);
    }

    String log() throws IOException {
        return Files.readString(home.resolve("data/log/karaf.log"));
    }

    @Override
    public void close() {
        console.kill();
    }
}
