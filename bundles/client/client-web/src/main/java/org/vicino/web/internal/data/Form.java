package org.vicino.web.internal.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vicino.api.VicinoException;
import org.vicino.api.location.Locations;
import org.vicino.api.location.TrackPoint;
import org.vicino.app.dialogue.Consent;
import org.vicino.app.files.RecordJson;

/** The fields of a JSON object that was posted. One that is null or empty counts as not given. */
public final class Form {
    private final Map<?, ?> fields;

    private Form(Map<?, ?> fields) {
        this.fields = fields;
    }

    public static Form of(byte[] body) {
        return new Form(RecordJson.read(new String(body, UTF_8), Object.class)
                .filter(Map.class::isInstance)
                .map(Map.class::cast)
                .orElseThrow(() -> VicinoException.invalid("The request is not a JSON object.")));
    }

    /** The field exactly as it was given, as a password must be. */
    public Optional<String> exact(String name) {
        Object value = fields.get(name);
        if (value == null) {
            return Optional.empty();
        }
        if (value instanceof Map || value instanceof List) {
            throw VicinoException.invalid("The " + name + " must be a single value.");
        }
        return Optional.of(value.toString()).filter(text -> !text.isEmpty());
    }

    public Optional<String> optional(String name) {
        return exact(name).map(String::strip).filter(text -> !text.isEmpty());
    }

    public String text(String name) {
        return optional(name).orElseThrow(() -> missing(name));
    }

    /** The content of a file, which comes in Base64. */
    public byte[] file(String name) {
        try {
            return Base64.getDecoder().decode(exact(name).orElse(""));
        } catch (IllegalArgumentException e) {
            throw VicinoException.invalid("The " + name + " is not in Base64.");
        }
    }

    /** The field {@code agreed} has the token of a question that the user has said yes to. */
    public Consent consent() {
        return Consent.to(optional("agreed"));
    }

    public boolean flag(String name) {
        return optional(name).filter("true"::equals).isPresent();
    }

    public Optional<Double> optionalNumber(String name) {
        return optional(name).map(text -> {
            if (!text.matches("-?(\\d{1,18}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,2})?")) {
                throw VicinoException.invalid("The " + name + " must be a number.");
            }
            return Double.valueOf(text);
        });
    }

    public double number(String name) {
        return optionalNumber(name).orElseThrow(() -> missing(name));
    }

    public int port(int lowest, int usual) {
        double port = optionalNumber("port").orElse((double) usual);
        if (port != Math.rint(port) || port < lowest || port > 65_535) {
            throw VicinoException.invalid("A port must be a whole number from 1 to 65535.");
        }
        return (int) port;
    }

    public <E extends Enum<E>> E choice(String name, Class<E> type) {
        String given = text(name);
        return Arrays.stream(type.getEnumConstants())
                .filter(each -> each.name().equals(given))
                .findFirst()
                .orElseThrow(() -> VicinoException.invalid(
                        "The " + name + " must be one of " + Arrays.toString(type.getEnumConstants()) + "."));
    }

    /** The position in {@code lat}, {@code lon} and perhaps {@code acc}, read as any other source is. */
    public TrackPoint point(Locations locations) {
        return locations.parse("geo:" + plain(number("lat")) + "," + plain(number("lon"))
                + optionalNumber("acc")
                        .filter(metres -> metres > 0)
                        .map(metres -> ";u=" + plain(metres))
                        .orElse(""));
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).setScale(9, RoundingMode.HALF_EVEN).toPlainString();
    }

    public static VicinoException missing(String name) {
        return VicinoException.invalid("The " + name + " is missing.");
    }
}
