package org.vicino.location.internal;

import java.util.List;
import java.util.Optional;

/** The sentences that are read. */
enum NmeaType {
    /** Position, time and date, with the receiver's verdict on them. */
    RMC(12),
    GGA(13),
    GNS(13),
    GLL(7),
    /** The date. */
    ZDA(5),
    /** The error in metres. */
    GST(9);

    private static final List<NmeaType> ALL = List.of(values());

    private final int fields;

    NmeaType(int fields) {
        this.fields = fields;
    }

    /** Any talker counts but P, which marks a maker's own sentence: Garmin's PGRMC is no RMC. */
    static Optional<NmeaType> of(StringBuilder sentence) {
        if (sentence.length() < 6 || sentence.charAt(5) != ',' || sentence.charAt(0) == 'P') {
            return Optional.empty();
        }
        String name = sentence.substring(2, 5);
        return ALL.stream().filter(type -> type.name().equals(name)).findFirst();
    }

    /** How many fields, the address among them, show that a sentence without a checksum is whole. */
    int fields() {
        return fields;
    }

    boolean locates() {
        return this != ZDA && this != GST;
    }
}
