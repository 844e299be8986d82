package org.vicino.browser.page;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import javax.imageio.ImageIO;

/** A PMTiles file in which every tile up to zoom 12 is the same. */
final class OneColourTiles {
    private static final int HEADER = 127;

    private OneColourTiles() {}

    static Path write(Path file, int colour) throws IOException {
        BufferedImage pixel = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
        pixel.setRGB(0, 0, colour);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(pixel, "png", png);
        return write(file, 2, png.toByteArray());
    }

    /** Vector tiles, whose layer "water" has the extent 1 and one polygon that fills it. */
    static Path writeLake(Path file) throws IOException {
        return write(
                file,
                1,
                HexFormat.of()
                        .parseHex("1a1c" + "0a057761746572" + "120f1803220b0900001a0200000201000f" + "2801" + "7802"));
    }

    private static Path write(Path file, int type, byte[] tile) throws IOException {

        // One entry: the id 0, a run of 2^28 - 1, the length, and the offset 0.
        byte[] root = {1, 0, -1, -1, -1, 127, (byte) tile.length, 1};
        ByteBuffer bytes =
                ByteBuffer.allocate(HEADER + root.length + tile.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("PMTiles\3".getBytes(US_ASCII)).putLong(HEADER).putLong(root.length);
        bytes.position(56).putLong(HEADER + root.length).putLong(tile.length);
        bytes.position(97).put(new byte[] {1, 1, (byte) type, 0, 12});
        return Files.write(file, bytes.position(HEADER).put(root).put(tile).array());
    }
}
