package org.vicino.openfire.console;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.vicino.api.VicinoException;
import org.vicino.host.BundleInfo;
import org.vicino.host.BundleInfo.Origin;
import org.vicino.host.BundleInfo.State;
import org.vicino.host.BundleManager;

/** The Bundles page. */
public final class BundlesServlet extends ConsoleServlet {
    private static final long serialVersionUID = 1L;

    record Row(BundleInfo bundle, String stateId, String state, String origin, List<Button> buttons) {}

    /** @param question what the browser asks first, or nothing */
    record Button(String action, String label, String question) {}

    public BundlesServlet() {
        super("bundles");
    }

    @Override
    Map<String, Object> show(Visit visit, Form typed) {
        BundleManager manager = visit.host().manager();
        List<BundleInfo> all = manager.list();
        return Map.of(
                "rows",
                all.stream()
                        .filter(bundle -> bundle.origin() != Origin.RUNTIME)
                        .map(bundle -> row(visit, bundle))
                        .toList(),
                "runtime",
                all.stream().filter(bundle -> bundle.origin() == Origin.RUNTIME).toList(),
                "folder",
                visit.text("bundles.folder", manager.folder()));
    }

    @Override
    List<String> change(Visit visit, Form form) {
        BundleManager manager = visit.host().manager();
        String name = form.text("name");
        return switch (form.action()) {
            case "upload" -> upload(visit, manager, form.upload(visit.texts()));
            case "start" -> done(visit, "started", manager.start(name), "");
            case "stop" -> done(visit, "stopped", manager.stop(name), "");
            case "remove" -> {
                Optional<BundleInfo> shipped = manager.remove(name);
                visit.audit(
                        "removed bundle " + name,
                        shipped.map(back -> "back to version " + back.version()).orElse(""));
                yield List.of(shipped.map(back -> visit.text("bundles.reverted", name, back.version()))
                        .orElseGet(() -> visit.text("bundles.removed", name)));
            }
            default -> throw form.unknownAction();
        };
    }

    private static List<String> upload(Visit visit, BundleManager manager, Form.Upload file) {
        String details =
                "file = " + file.name() + "\nSHA-256 = " + file.content().sha256();
        List<BundleInfo> before = manager.list();
        BundleInfo bundle;
        try {
            bundle = manager.install(new ByteArrayInputStream(file.content().toArray()));
        } catch (VicinoException e) {
            // Its code may have run before it was refused.
            visit.audit("refused an uploaded bundle", details + "\n" + e.getMessage());
            throw e;
        }
        boolean update = before.stream().anyMatch(old -> old.name().equals(bundle.name()));
        return done(visit, update ? "updated" : "installed", bundle, "\n" + details);
    }

    private static List<String> done(Visit visit, String what, BundleInfo bundle, String details) {
        visit.audit(what + " bundle " + bundle.name(), "version = " + bundle.version() + details);
        return Stream.concat(
                        Stream.of(visit.text("bundles." + what, bundle.name(), bundle.version())),
                        bundle.problems().stream())
                .toList();
    }

    private static Row row(Visit visit, BundleInfo bundle) {
        Button stop = button(visit, "stop", "stop", visit.text("bundles.ask.stop", bundle.name()));
        Button remove = bundle.origin() == Origin.UPDATE
                ? button(visit, "remove", "revert", visit.text("bundles.ask.revert", bundle.name()))
                : button(visit, "remove", "remove", visit.text("bundles.ask.remove", bundle.name()));
        List<Button> buttons = bundle.state() == State.REMOVED
                ? List.of(button(visit, "start", "restore", ""))
                : List.of(bundle.state() == State.STOPPED ? button(visit, "start", "start", "") : stop, remove);
        return new Row(
                bundle,
                word(bundle.state()),
                visit.text("bundles.state." + word(bundle.state())),
                visit.text("bundles.origin." + word(bundle.origin())),
                buttons);
    }

    private static Button button(Visit visit, String action, String label, String question) {
        return new Button(action, visit.text("bundles.button." + label), question);
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
