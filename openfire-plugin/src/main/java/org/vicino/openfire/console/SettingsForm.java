package org.vicino.openfire.console;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jivesoftware.openfire.XMPPServer;
import org.jivesoftware.util.JiveGlobals;
import org.vicino.api.VicinoException;
import org.vicino.api.server.Monitor;

/** Edits the properties {@code vicino.NAME}. The service provider says which there are, and which values are right. */
final class SettingsForm {
    static final String SAVE = "save";

    private static final String PREFIX = "vicino.";

    /** The width of a value in Openfire's table of properties. */
    private static final int MAX_LENGTH = 4000;

    record Field(String name, String label, String help, String range, String value, List<String> faults) {}

    private record Definition(String byDefault, String range) {}

    private final Visit visit;
    private final Monitor monitor;
    private final Map<String, Definition> definitions = new LinkedHashMap<>();

    SettingsForm(Visit visit) {
        this.visit = visit;
        this.monitor = visit.host().require(Monitor.class);
        for (Monitor.Setting each : monitor.settings()) {
            definitions.put(
                    each.name(),
                    new Definition(
                            "" + each.byDefault(),
                            visit.text("settings.range", each.least(), each.most(), each.byDefault())));
        }
        String domain = XMPPServer.getInstance().getServerInfo().getXMPPDomain();
        definitions.put("domains", new Definition(domain, visit.text("settings.default", domain)));
    }

    /** The fields as they were typed, or else as they are stored: a wrong value may have been set elsewhere. */
    List<Field> fields(Form typed) {
        Map<String, String> values = values(typed.action().equals(SAVE) ? typed : Form.EMPTY);
        Map<String, String> faults = faults(values);
        List<Field> fields = new ArrayList<>();
        definitions.forEach((name, definition) -> fields.add(new Field(
                name,
                visit.texts().getOrElse("settings.name." + name, name),
                visit.texts().getOrElse("settings.help." + name, ""),
                definition.range(),
                values.getOrDefault(name, ""),
                Optional.ofNullable(faults.get(name)).stream().toList())));
        return fields;
    }

    /** Stores all that differs, or nothing if any value is wrong. */
    List<String> save(Form form) {
        Map<String, String> values = values(form);
        if (!faults(values).isEmpty()) {
            throw VicinoException.invalid(visit.text("settings.refused"));
        }
        List<String> changes = new ArrayList<>();
        definitions.forEach((name, definition) -> {
            String before = stored(name, definition);
            String typed = values.getOrDefault(name, "").strip();
            String after = typed.isEmpty() ? definition.byDefault() : typed;
            if (!after.equals(before)) {
                if (typed.isEmpty()) {
                    JiveGlobals.deleteProperty(PREFIX + name);
                } else {
                    JiveGlobals.setProperty(PREFIX + name, typed);
                }
                changes.add(PREFIX + name + " = " + after + " (was " + before + ")");
            }
        });
        if (changes.isEmpty()) {
            return List.of(visit.text("settings.unchanged"));
        }
        visit.audit("changed settings", String.join("\n", changes));
        return List.of(visit.text("settings.saved"));
    }

    private Map<String, String> values(Form form) {
        Map<String, String> values = new HashMap<>();
        definitions.forEach((name, definition) ->
                values.put(name, form.fields().getOrDefault(name, stored(name, definition))));
        return values;
    }

    private Map<String, String> faults(Map<String, String> values) {
        Map<String, String> given = new HashMap<>(values);
        given.values().removeIf(String::isBlank);
        Map<String, String> faults = new HashMap<>(monitor.check(given));
        given.forEach((name, value) -> {
            if (value.length() > MAX_LENGTH) {
                faults.put(name, visit.text("settings.long", MAX_LENGTH));
            }
        });
        return faults;
    }

    private static String stored(String name, Definition definition) {
        String value = JiveGlobals.getProperty(PREFIX + name);
        return value == null || value.isBlank() ? definition.byDefault() : value;
    }
}
