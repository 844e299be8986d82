package org.vicino.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.vicino.api.VicinoException;
import org.vicino.app.User;
import org.vicino.host.BundleInfo;
import org.vicino.host.BundleManager;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bundles",
        description = {
            "List, install, update or remove the bundles that provide granularities and algorithms.",
            "A running client takes the change at once. A bundle can read your keys, so install only what you trust."
        },
        footer = "%nExamples:%n  vicino bundles list%n  vicino bundles install hexagons.jar"
                + "%n  vicino bundles remove org.vicino.cipher-rc4")
final class BundlesCommand extends SessionCommand {
    private static final String SHIPPED_PREFIX = "org.vicino.";

    enum Action {
        LIST,
        INSTALL,
        REMOVE,
        START,
        STOP
    }

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "ACTION",
            description = "list (the default), install, remove, start or stop.")
    private Action action = Action.LIST;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "JAR|NAME",
            description = "The jar to install, or else the bundle's name, in which org.vicino. may be left out.")
    private Optional<String> target = Optional.empty();

    /** The caller's working directory, which is not that of a running client. */
    @Option(names = "--caller-directory", hidden = true)
    private Optional<Path> directory = Optional.empty();

    @Override
    List<String> prepare() {
        if (target.isPresent() == (action == Action.LIST)) {
            String needed = action == Action.INSTALL ? "a jar" : "the name of a bundle";
            throw VicinoException.invalid("'bundles " + Converters.word(action) + "' takes "
                    + (action == Action.LIST ? "no argument" : needed) + ".");
        }
        return List.of("--caller-directory=" + Path.of("").toAbsolutePath());
    }

    @Override
    void run(User user) {
        runAlone();
    }

    @Override
    void runAlone() {
        BundleManager bundles = root().host().felix(home()).manager();
        switch (action) {
            case LIST -> print(bundles.list());
            case INSTALL -> report("Installed", bundles.install(jar()));
            case REMOVE -> remove(bundles, name(bundles));
            case START -> report("Started", bundles.start(name(bundles)));
            case STOP -> out().println("Stopped " + title(bundles.stop(name(bundles))) + ".");
        }
    }

    private Path jar() {
        return directory.orElse(Path.of("")).resolve(target.orElseThrow());
    }

    private String name(BundleManager bundles) {
        String typed = target.orElseThrow();
        List<String> names = bundles.list().stream().map(BundleInfo::name).toList();
        return !names.contains(typed) && names.contains(SHIPPED_PREFIX + typed) ? SHIPPED_PREFIX + typed : typed;
    }

    private void remove(BundleManager bundles, String name) {
        out().println(bundles.remove(name)
                .map(shipped -> "Removed the update. The shipped " + title(shipped) + " is back.")
                .orElse("Removed " + name + "."));
    }

    private void report(String done, BundleInfo bundle) {
        String provides = bundle.provides().isEmpty() ? "" : ", which provides " + provides(bundle);
        out().println(done + " " + title(bundle) + provides + ".");
        if (bundle.state() == BundleInfo.State.STOPPED) {
            note("It stays stopped until you run 'vicino bundles start " + bundle.name() + "'.");
        }
        bundle.problems().forEach(this::note);
    }

    private void print(List<BundleInfo> bundles) {
        TextTable table = new TextTable("NAME", "VERSION", "STATE", "ORIGIN", "PROVIDES");
        for (BundleInfo each : bundles) {
            table.add(
                    each.name(),
                    each.version(),
                    Converters.word(each.state()),
                    Converters.word(each.origin()),
                    provides(each));
        }
        table.print(out());
        bundles.forEach(each -> each.problems().forEach(this::note));
    }

    private static String title(BundleInfo bundle) {
        return bundle.name() + " " + bundle.version();
    }

    private static String provides(BundleInfo bundle) {
        return String.join("; ", bundle.provides()).replaceAll("\\p{C}", " ");
    }
}
