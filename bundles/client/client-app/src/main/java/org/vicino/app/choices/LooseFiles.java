package org.vicino.app.choices;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.client.Query;
import org.vicino.app.files.Checked;
import org.vicino.app.files.Stored;
import org.vicino.files.PrivateFiles;

/** The choices that Vicino up to 0.2.0 kept beside the key file, in {@code page.json} and {@code zones.json}. */
public final class LooseFiles {
    private final Path zonesFile;
    private final Stored<Page> page;
    private final Optional<Drawn> drawn;

    /** Only the streets stay in this file, which are the page's own. */
    private record Page(
            @Nullable Query query,
            @Nullable Map<Address, String> verified,
            @Nullable Set<Address> declined,
            Map<String, String> streets)
            implements Checked {
        Optional<Choices> choices() {
            return Optional.ofNullable(query)
                    .map(known -> new Choices(
                            known,
                            Objects.requireNonNull(verified),
                            Objects.requireNonNull(declined),
                            List.of(),
                            Set.of(),
                            Map.of()));
        }

        @Override
        public Page checked() {
            return choices()
                    .map(found -> new Page(found.query(), verified, declined, streets))
                    .orElse(this);
        }
    }

    private record Drawn(List<Figure> zones, Set<String> made) implements Checked {
        @Override
        public Drawn checked() {
            return new Drawn(zones.stream().map(Figure::checked).toList(), Set.copyOf(made));
        }
    }

    /** Throws if one of them is unusable. */
    public LooseFiles(Path home) {
        zonesFile = home.resolve("zones.json");
        page = new Stored<>(home.resolve("page.json"), Page.class);
        drawn = new Stored<>(zonesFile, Drawn.class).get();
    }

    /** The key file may have choices already: from another device, or from before a crash. Those come first. */
    public Choices addTo(Choices kept) {
        Choices loose = page.get().flatMap(Page::choices).orElse(Choices.NONE);
        Map<Address, String> verified = new HashMap<>(loose.verified());
        verified.putAll(kept.verified());
        Set<Address> declined = new HashSet<>(loose.declined());
        declined.addAll(kept.declined());
        List<Zone> zones = new ArrayList<>(kept.zones());
        Set<String> specs = new HashSet<>(kept.drawn());
        drawn.ifPresent(found -> {
            specs.addAll(found.made());
            for (Figure figure : found.zones()) {
                Zone asDrawn = figure.named(Zone.freeName(zones));
                Zone zone = asDrawn.hasSize() ? asDrawn : asDrawn.widened();
                if (zones.stream().noneMatch(zone::hasShapeOf)) {
                    zones.add(zone);
                }
            }
        });
        return new Choices(
                kept.query().equals(Query.DEFAULT) ? loose.query() : kept.query(),
                verified,
                declined,
                zones,
                specs,
                kept.hashLimits());
    }

    /** For once they are in the key file. */
    void clear() {
        page.get()
                .filter(old -> old.query() != null)
                .ifPresent(old -> page.set(new Page(null, null, null, old.streets())));
        drawn.ifPresent(old -> PrivateFiles.delete(zonesFile));
    }
}
