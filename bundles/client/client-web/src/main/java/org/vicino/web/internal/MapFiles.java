package org.vicino.web.internal;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Granularity;
import org.vicino.files.PrivateFiles;

/** Reads a map that the page has sent. Providers read files, so it lies in the home for that moment. */
record MapFiles(Path home, Vicino vicino) {
    /**
     * @param scheme {@code geojson} or {@code zones:METRES}
     * @param name what messages call the file
     */
    synchronized Granularity load(String scheme, String name, byte[] content, Consumer<String> notes) {
        Path file = home.resolve("map.reading").toAbsolutePath();
        PrivateFiles.write(file, content);
        try {
            return vicino.granularity(scheme + ":" + file, note -> notes.accept(note.replace(file.toString(), name)));
        } catch (VicinoException e) {
            throw new VicinoException(e.kind(), e.getMessage().replace(file.toString(), name), e);
        } finally {
            PrivateFiles.delete(file);
        }
    }
}
