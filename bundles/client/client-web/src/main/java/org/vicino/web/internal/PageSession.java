package org.vicino.web.internal;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.vicino.api.location.Locations;
import org.vicino.app.Event;
import org.vicino.app.User;
import org.vicino.app.outline.Outliner;
import org.vicino.web.internal.tiles.Streets;

/** What the page holds for as long as a user is signed in. */
record PageSession(News news, MapActions map, PageExtension extension, Actions actions) {
    /** What the page shows beside the app's status. {@code types.js} describes both to the scripts. */
    record Extras(List<News.Item> news, long newsSeen, Streets.View streets, Optional<Object> phone) {}

    static PageSession of(User user, Path home, Locations locations, Clock clock, PageExtension.Factory extensions) {
        News news = new News(clock);
        Outliner outliner = new Outliner();
        Shapes shapes = new Shapes(outliner);
        SharingForms sharing = new SharingForms(user, shapes, clock);
        MapActions map = new MapActions(user, home, locations, sharing, news, shapes);
        PageExtension extension = extensions.open(user, outliner);
        return new PageSession(news, map, extension, new Actions(user, sharing, map, news, extension));
    }

    Extras extras() {
        return new Extras(news.items(), news.seen(), map.streets(), extension.status());
    }

    void hear(Event event) {
        if (event instanceof Event.Alerted alerted) {
            news.hear(alerted.alert());
        } else if (event instanceof Event.Failed failed && !failed.problem().isOutage()) {
            news.note(failed.problem().getMessage());
        }
        extension.hear(event);
    }
}
