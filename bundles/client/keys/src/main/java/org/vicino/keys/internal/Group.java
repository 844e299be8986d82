package org.vicino.keys.internal;

import java.time.Instant;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.vicino.api.Address;
import org.vicino.api.Terms;

/** Buddies who get the same updates. Changed only inside {@link Vault#change}. */
final class Group {
    final int number;
    final String name;
    /** Each member, with the time at which sharing ends. */
    final NavigableMap<Address, Optional<Instant>> members = new TreeMap<>();

    Terms terms;
    long generation;
    Instant first = Instant.EPOCH;

    Group(int number, String name, Terms terms) {
        this.number = number;
        this.name = name;
        this.terms = terms;
    }

    static Group read(FieldReader in) {
        Group group = new Group((int) in.number(1), in.text(), in.terms());
        group.generation = in.number(8);
        group.first = in.time();
        in.each(() -> group.members.put(new Address(in.text()), in.optional(in::time)));
        return group;
    }

    void write(FieldWriter out) {
        out.number(1, number).text(name).terms(terms).number(8, generation).time(first);
        out.each(members.entrySet(), member -> out.text(member.getKey().text()).optional(member.getValue(), out::time));
    }
}
