package org.vicino.web.internal;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.vicino.api.location.Locations;
import org.vicino.app.Event;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.phone.Friends;
import org.vicino.web.internal.phone.Phone;

/** Lets a phone with OwnTracks give the user's fixes, and see her answers. */
record PhoneExtension(Phone phone) implements PageExtension {
    /** Throws now if {@code phone.json} is unusable. */
    static PageExtension.Factory in(Path home, Locations locations, Clock clock) {
        Phone.checkFile(home);
        return (user, outliner) -> {
            Phone phone = new Phone(
                    home,
                    clock,
                    locations,
                    fix -> {
                        user.moveTo(fix);
                        return user.session().position().isPresent();
                    },
                    new Friends(outliner, buddy -> !user.follows(buddy)));
            phone.resume();
            return new PhoneExtension(phone);
        };
    }

    @Override
    public Map<String, Function<Form, Object>> actions() {
        return Map.of(
                "phone-on",
                        Actions.done(form -> phone.switchOn(
                                form.text("address"), form.port(0, Phone.USUAL_PORT), form.optional("name"))),
                "phone-off", Actions.done(form -> phone.switchOff()),
                "phone-password", Actions.done(form -> phone.changePassword()),
                "phone-choices", form -> phone.choices(),
                "phone-setup", form -> phone.setup());
    }

    @Override
    public Optional<Object> status() {
        return Optional.of(phone.status());
    }

    @Override
    public void hear(Event event) {
        if (event instanceof Event.Answered answered) {
            phone.hear(answered.answers());
        } else if (event instanceof Event.Alerted alerted) {
            phone.hear(alerted.alert());
        }
    }

    @Override
    public void close() {
        phone.close();
    }
}
