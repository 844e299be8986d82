package org.vicino.openfire.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;

/** Fills the Mustache templates of this package. Every value is escaped: no template has a raw tag. */
final class Templates {
    private Templates() {}

    /** The frame that Openfire decorates, with the named template as its content. */
    static String render(String content, Map<String, Object> model) {
        return Mustache.compiler()
                .withLoader(name -> new StringReader(read(name.equals("content") ? content : name)))
                .compile(read("frame"))
                .execute(model);
    }

    private static String read(String name) {
        try (InputStream in = Objects.requireNonNull(Templates.class.getResourceAsStream(name + ".mustache"), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
