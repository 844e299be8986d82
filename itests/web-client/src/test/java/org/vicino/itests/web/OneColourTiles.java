package org.vicino.itests.web;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/** A PMTiles file in which every tile up to zoom 12 is the same pixel. */
final class OneColourTiles {
    private static final int HEADER = 127;

    private OneColourTiles() {}

    static Path write(Path file, int colour) throws IOException {
        BufferedImage pixel = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
        pixel.setRGB(0, 0, colour);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(pixel, "png", png);

        // One entry: the id 0, a run of 2^28 - 1, the length, and the offset 0.
        byte[] root = {1, 0, -1, -1, -1, 127, (byte) png.size(), 1};
        ByteBuffer bytes =
                ByteBuffer.allocate(HEADER + root.length + png.size()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("PMTiles\3".getBytes(US_ASCII)).putLong(HEADER).putLong(root.length);
        bytes.position(56).putLong(HEADER + root.length).putLong(png.size());
        bytes.position(97).put(new byte[] {1, 1, 2, 0, 12});
        return Files.write(
                file, bytes.position(HEADER).put(root).put(png.toByteArray()).array());
    }
}
