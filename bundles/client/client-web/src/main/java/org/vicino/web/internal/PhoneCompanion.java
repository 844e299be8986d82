package org.vicino.web.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.vicino.api.Standing;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.outline.Outliner;
import org.vicino.web.internal.phone.Friends;
import org.vicino.web.internal.phone.Phone;

/** Lets a phone with OwnTracks give the session its fixes, and see its answers. */
record PhoneCompanion(Phone phone) implements Companion {
    static Companion.Factory in(Path home, Services services) {
        return (session, outliner) -> {
            Phone phone = new Phone(
                    home,
                    services.clock(),
                    services.locations(),
                    fix -> {
                        session.moveTo(fix);
                        return session.position().isPresent();
                    },
                    new Friends(outliner, buddy -> session.standings().get(buddy) == Standing.BLOCKED));
            session.onAnswers(phone::hear);
            session.onAlert(phone::hear);
            return new PhoneCompanion(phone);
        };
    }

    /** Throws if {@code phone.json} is unusable. */
    static void checkFile(Path home, Services services) {
        new Phone(
                        home,
                        services.clock(),
                        services.locations(),
                        fix -> false,
                        new Friends(new Outliner(), buddy -> false))
                .close();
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
    public void begin() {
        phone.resume();
    }

    @Override
    public void close() {
        phone.close();
    }
}
