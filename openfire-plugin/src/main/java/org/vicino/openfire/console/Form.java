package org.vicino.openfire.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.servlet.http.HttpServletRequest;
import org.apache.commons.fileupload.FileItemIterator;
import org.apache.commons.fileupload.FileItemStream;
import org.apache.commons.fileupload.FileUploadException;
import org.apache.commons.fileupload.servlet.ServletFileUpload;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/** What a browser posted: some fields, and at most one file. */
record Form(Map<String, String> fields, Optional<Upload> file) {
    static final Form EMPTY = new Form(Map.of(), Optional.empty());
    static final int MAX_FILE_MIB = 32;

    private static final int MAX_PARTS = 16;
    private static final int MAX_FIELD_BYTES = 16 << 10;

    /** A file. Its name is only ever shown, and its content is cut off one byte after the limit. */
    record Upload(String name, Bytes content) {}

    static Form read(HttpServletRequest request) throws IOException {
        request.setCharacterEncoding(UTF_8.name());
        if (ServletFileUpload.isMultipartContent(request)) {
            try {
                return readParts(new ServletFileUpload().getItemIterator(request));
            } catch (FileUploadException | IOException | IllegalArgumentException e) {
                throw new VicinoException(VicinoException.Kind.INVALID, "The upload is damaged or cut short.", e);
            }
        }
        Map<String, String> fields = new HashMap<>();
        request.getParameterMap().forEach((name, values) -> fields.put(name, values[0]));
        return new Form(fields, Optional.empty());
    }

    /** Openfire's servlet for plugins is not configured for {@code getParts}. */
    private static Form readParts(FileItemIterator parts) throws FileUploadException, IOException {
        Map<String, String> fields = new HashMap<>();
        Optional<Upload> file = Optional.empty();
        for (int count = 0; count < MAX_PARTS && parts.hasNext(); count++) {
            FileItemStream part = parts.next();
            try (InputStream in = part.openStream()) {
                if (part.isFormField()) {
                    fields.put(part.getFieldName(), new String(in.readNBytes(MAX_FIELD_BYTES), UTF_8));
                } else if (!Objects.toString(part.getName(), "").isEmpty()) {
                    file = Optional.of(new Upload(part.getName(), Bytes.of(in.readNBytes((MAX_FILE_MIB << 20) + 1))));
                }
            }
        }
        return new Form(fields, file);
    }

    String text(String name) {
        return fields.getOrDefault(name, "");
    }

    String action() {
        return text("action");
    }

    /** The whole file, or else the reason why there is none. */
    Upload upload(Texts texts) {
        Upload upload = file.orElseThrow(() -> VicinoException.invalid(texts.get("page.no-file")));
        if (upload.content().length() > MAX_FILE_MIB << 20) {
            throw VicinoException.invalid(texts.get("page.large-file", upload.name(), MAX_FILE_MIB));
        }
        return upload;
    }

    VicinoException unknownAction() {
        return VicinoException.invalid("This page has no action '" + action() + "'.");
    }
}
