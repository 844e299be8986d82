package org.vicino.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.client.Account;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.clock.SharedClock;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Crowd;
import org.vicino.scratch.mock.MockXmppServer;

/** Alice's client in a process of its own, to be killed. It prints each step once the step has returned. */
public final class DoomedClient {
    private DoomedClient() {}

    /** @param task "script", "churn", or "answer" */
    static Process start(World world, String task) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        task.equals("answer") ? "-XX:+TieredCompilation" : "-XX:TieredStopAtLevel=1",
                        "-Xmx256m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-Dvicino.root=" + Checkout.root(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        DoomedClient.class.getName(),
                        world.sandbox.clockFile().toString(),
                        world.home("alice").toString(),
                        "" + world.server.port(),
                        world.server.pin(),
                        task)
                .redirectErrorStream(true)
                .start();
    }

    /** Takes the clock's file, the home, the port, the pin, and the task. */
    public static void main(String[] args) throws IOException {
        Path home = Path.of(args[1]);
        try (FelixHost felix = Checkout.startClient(home.getParent())) {
            Session alice = felix.require(Vicino.class)
                    .connect(
                            Account.of(Address.of("alice@mock.test"), Secret.utf8(MockXmppServer.PASSWORD), home)
                                    .withServer("127.0.0.1", Integer.parseInt(args[2]))
                                    .withPin(args[3]),
                            Options.defaults()
                                    .withClock(new SharedClock(Path.of(args[0])))
                                    .withManualSchedule());
            if (args[4].equals("answer")) {
                answer(alice);
                return;
            }
            for (int i = 0; args[4].equals("churn") && i < 100_000; i++) {
                alice.setPaused(i % 2 == 0);
                System.out.println("saved");
            }
            Address carol = Address.of("carol@mock.test");
            alice.share(Offer.to(List.of(Address.of("bob@mock.test"), carol), Terms.hash("grid:200")));
            System.out.println("shared");
            alice.rotate();
            System.out.println("rotated");
            alice.revoke(carol);
            System.out.println("revoked");
        }
    }

    /** For each position that it reads, asks, waits until no work is left running, and prints the answers in one line. */
    private static void answer(Session alice) {
        new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(line -> {
            alice.moveTo(new Position(Double.parseDouble(line.split(" ")[0]), Double.parseDouble(line.split(" ")[1])));
            List<Answer> answers = alice.ask();
            await().pollDelay(Duration.ZERO)
                    .atMost(Duration.ofSeconds(2))
                    .until(() -> Thread.getAllStackTraces().keySet().stream()
                            .noneMatch(thread -> thread.getName().equals("vicino-worker")
                                    && thread.getState() == Thread.State.RUNNABLE));
            System.out.println(answers.stream()
                    .map(answer -> answer.buddy().name() + "=" + Crowd.verdict(answer))
                    .collect(Collectors.joining(" ")));
        });
    }
}
