package org.vicino.granularity.polygon.internal;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects what the user should know of a file: one sentence for each kind of thing, however often it occurs. */
final class Notes {
    private static final int NAMES_SHOWN = 5;

    private final Map<String, Set<String>> subjects = new LinkedHashMap<>();

    void add(String sentence) {
        subjects.putIfAbsent(sentence, Set.of());
    }

    /** Gives "what: subject, subject." */
    void add(String what, String subject) {
        subjects.computeIfAbsent(what, key -> new LinkedHashSet<>()).add(subject);
    }

    List<String> sentences() {
        return subjects.entrySet().stream()
                .map(entry -> sentence(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static String sentence(String what, Set<String> names) {
        if (names.isEmpty()) {
            return what;
        }
        String more = names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "";
        return what + ": " + names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", ")) + more + ".";
    }
}
