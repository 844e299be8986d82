package org.vicino.scratch.openfire;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * The script from which Openfire creates its database. Properties go in here because some modules read theirs before
 * any of our code could set them, and because a restart then keeps later changes.
 */
final class SchemaScript {
    private SchemaScript() {}

    static void write(Distribution distribution, Map<String, String> properties, Path target) throws IOException {
        StringBuilder sql = new StringBuilder("\n");
        properties.forEach((name, value) -> {
            sql.append("DELETE FROM ofProperty WHERE name = " + literal(name) + ";\n");
            sql.append("INSERT INTO ofProperty (name, propValue) VALUES (" + literal(name) + ", " + literal(value)
                    + ");\n");
        });
        // An installation's script creates an administrator with a well-known password.
        sql.append("DELETE FROM ofUser;\n");
        // By default HSQLDB writes late, and a killed server would lose what it had committed.
        sql.append("SET FILES WRITE DELAY FALSE;\n");

        // Files.copy would carry over the permissions of a read-only installation.
        Files.write(target, Files.readAllBytes(distribution.schema()));
        Files.writeString(target, sql, APPEND);
    }

    /** Escapes every character, since Openfire splits the script by line and reads it in the platform's charset. */
    private static String literal(String text) {
        return text.chars().mapToObj(c -> String.format("\\%04x", c)).collect(joining("", "U&'", "'"));
    }
}
