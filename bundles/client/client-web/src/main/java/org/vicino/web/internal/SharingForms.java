package org.vicino.web.internal;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.app.User;
import org.vicino.app.choices.Figure;
import org.vicino.app.choices.Zone;
import org.vicino.app.files.RecordJson;
import org.vicino.app.sharing.Disclosure;
import org.vicino.app.sharing.Regions;
import org.vicino.app.sharing.Wish;
import org.vicino.app.status.Areas;
import org.vicino.app.status.Status;
import org.vicino.web.internal.data.Form;

/** Reads the forms of sharing and of zones, and shows what they would do. */
final class SharingForms {
    private static final double MAX_MINUTES = 10 * 366 * 24 * 60;

    private final User user;
    private final Shapes shapes;
    private final Clock clock;

    /** What was previewed last. It is what gets shared, even if its file or the catalogue has changed since. */
    private volatile List<Granularity> previewed = List.of();

    /**
     * @param chosen the spec to share with, if the form names regions
     * @param refusal why sharing would be refused, in place of the terms
     */
    record Preview(
            Optional<String> chosen, List<String> notes, Optional<Terms> terms, Optional<Result.Failure> refusal) {}

    record Terms(String spec, String text, Optional<Status.Distances> reach, List<String> exposedZones) {}

    record Home(Zone zone, boolean holdsUser) {}

    SharingForms(User user, Shapes shapes, Clock clock) {
        this.user = user;
        this.shapes = shapes;
        this.clock = clock;
    }

    Wish wish(Form form) {
        return wish(form, form.optional("granularity").map(typed -> find(typed, note -> {})));
    }

    /** Takes the form of {@link #wish}, or that with a {@code file} in Base64, its {@code name} and what it {@code holds}. */
    Preview preview(Form form) {
        List<String> notes = new ArrayList<>();
        Optional<Granularity> chosen = form.optional("file").isPresent()
                ? Optional.of(picked(form, notes::add))
                : form.optional("granularity").map(typed -> find(typed, notes::add));
        previewed = chosen.stream().toList();
        try {
            Disclosure result = user.decisions().preview(wish(form, chosen));
            previewed = List.of(chosen.orElse(result.granularity()), result.granularity());
            Terms terms = new Terms(
                    result.granularity().spec(),
                    result.text(),
                    result.terms().reach().map(Status.Distances::of),
                    result.exposed().stream().map(Zone::name).toList());
            return new Preview(chosen.map(Granularity::spec), notes, Optional.of(terms), Optional.empty());
        } catch (VicinoException e) {
            return new Preview(
                    chosen.map(Granularity::spec), notes, Optional.empty(), Optional.of(Result.Failure.of(e)));
        }
    }

    /** The granule that holds the user. It follows her moves, so unlike a preview it stays away from the session's sending. */
    Optional<Shapes.Shape> ownGranule(Form form) {
        return previewed.stream()
                .filter(last -> last.spec().equals(form.text("granularity")))
                .findFirst()
                .flatMap(granularity -> Areas.around(user.session().position(), granularity))
                .map(shapes::ofOwn);
    }

    Granularity find(String typed, Consumer<String> notes) {
        return previewed.stream()
                .filter(last -> last.spec().equals(typed))
                .findFirst()
                .map(last -> Regions.noted(last, notes))
                .orElseGet(() -> user.regions().find(typed, notes));
    }

    Zone zone(Form form) {
        return RecordJson.read(form.text("zone"), Figure.class)
                .orElseThrow(() -> VicinoException.invalid("A zone is a circle, or an area of three corners or more."))
                .named(form.optional("name")
                        .orElseGet(() -> Zone.freeName(user.zones().list())));
    }

    Home homeZone(Form form) {
        Zone zone = user.zones()
                .round(Optional.empty(), new Position(form.number("lat"), form.number("lon")), form.number("size"));
        return new Home(zone, user.zones().holdsUser(zone));
    }

    private Wish wish(Form form, Optional<Granularity> regions) {
        return new Wish(
                form.optional("buddy").stream().toList(),
                form.optional("group"),
                new Wish.Change(
                        form.optional("mode").map(given -> form.choice("mode", Mode.class)),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        form.optionalNumber("reach"),
                        form.optionalNumber("tests").map(Double::intValue)),
                regions,
                form.optionalNumber("within"),
                form.optionalNumber("minutes").map(this::end));
    }

    private Granularity picked(Form form, Consumer<String> notes) {
        if (!form.text("holds").matches("geojson|zones:[0-9.]+")) {
            throw VicinoException.invalid("A file holds either regions or private zones.");
        }
        return Regions.noted(
                user.regions()
                        .vicino()
                        .granularity(form.text("holds"), form.text("name"), Bytes.of(form.file("file")), notes),
                notes);
    }

    /** Zero minutes ask for no end. */
    private Instant end(double minutes) {
        if (minutes < 0 || minutes > MAX_MINUTES) {
            throw VicinoException.invalid("Timed sharing can last up to ten years.");
        }
        return minutes == 0 ? Offer.NO_END : clock.instant().plus(Duration.ofSeconds(Math.round(minutes * 60)));
    }
}
