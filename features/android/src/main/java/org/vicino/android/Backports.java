package org.vicino.android;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import javax.xml.stream.XMLInputFactory;
import org.bouncycastle.util.encoders.DecoderException;
import org.bouncycastle.util.encoders.Hex;
import org.bouncycastle.util.io.Streams;

/**
 * Stands in for the parts of Java 17 that the shared code uses and Android 10 lacks. The packer sends the calls here,
 * and fails the build if one is left over.
 */
public final class Backports {
    private Backports() {}

    public static final class OfXMLInputFactory {
        public static XMLInputFactory newDefaultFactory() {
            return new InputFactoryImpl();
        }

        public static XMLInputFactory newInstance() {
            return newDefaultFactory();
        }
    }

    /** This one replaces the whole class. */
    public static final class OfHexFormat {
        public static OfHexFormat of() {
            return new OfHexFormat();
        }

        public String formatHex(byte[] bytes) {
            return Hex.toHexString(bytes);
        }

        public byte[] parseHex(CharSequence text) {
            try {
                return Hex.decodeStrict(text.toString());
            } catch (DecoderException e) {
                throw new IllegalArgumentException(e.getMessage(), e);
            }
        }
    }

    public static final class OfStream {
        public static <T> List<T> toList(Stream<T> stream) {
            return Collections.unmodifiableList(stream.collect(Collectors.toList()));
        }

        public static <T> Stream<T> iterate(T first, Predicate<? super T> goesOn, UnaryOperator<T> next) {
            Iterator<T> all = Stream.iterate(first, next).iterator();
            return StreamSupport.stream(
                    new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
                        private boolean ended;

                        @Override
                        public boolean tryAdvance(Consumer<? super T> action) {
                            if (!ended) {
                                T value = all.next();
                                ended = !goesOn.test(value);
                                if (!ended) {
                                    action.accept(value);
                                }
                            }
                            return !ended;
                        }
                    },
                    false);
        }
    }

    public static final class OfCollectors {
        public static <T, K, V> Collector<T, ?, Map<K, V>> toUnmodifiableMap(Function<T, K> key, Function<T, V> value) {
            return Collectors.collectingAndThen(Collectors.toMap(key, value), Map::copyOf);
        }

        public static <T, K, V> Collector<T, ?, Map<K, V>> toUnmodifiableMap(
                Function<T, K> key, Function<T, V> value, BinaryOperator<V> merge) {
            return Collectors.collectingAndThen(Collectors.toMap(key, value, merge), Map::copyOf);
        }
    }

    public static final class OfCollection {
        public static <T> T[] toArray(Collection<?> items, IntFunction<T[]> array) {
            return items.toArray(array.apply(0));
        }
    }

    public static final class OfList {
        public static <T> T[] toArray(List<?> items, IntFunction<T[]> array) {
            return OfCollection.toArray(items, array);
        }
    }

    public static final class OfArrayList {
        @SuppressWarnings("NonApiType")
        public static <T> T[] toArray(ArrayList<?> items, IntFunction<T[]> array) {
            return OfCollection.toArray(items, array);
        }
    }

    public static final class OfArrays {
        public static int compareUnsigned(byte[] one, byte[] other) {
            for (int i = 0; i < Math.min(one.length, other.length); i++) {
                if (one[i] != other[i]) {
                    return (one[i] & 0xFF) - (other[i] & 0xFF);
                }
            }
            return one.length - other.length;
        }
    }

    public static final class OfString {
        public static Stream<String> lines(String text) {
            return new BufferedReader(new StringReader(text)).lines();
        }
    }

    public static final class OfStringBuilder {
        public static boolean isEmpty(StringBuilder text) {
            return text.length() == 0;
        }
    }

    public static final class OfMatcher {
        public static Stream<MatchResult> results(Matcher matcher) {
            Stream.Builder<MatchResult> all = Stream.builder();
            while (matcher.find()) {
                all.add(matcher.toMatchResult());
            }
            return all.build();
        }

        @SuppressWarnings("JdkObsolete")
        public static String replaceAll(Matcher matcher, Function<MatchResult, String> replacement) {
            StringBuffer text = new StringBuffer();
            for (matcher.reset(); matcher.find(); ) {
                matcher.appendReplacement(text, replacement.apply(matcher));
            }
            return matcher.appendTail(text).toString();
        }
    }

    public static final class OfURLEncoder {
        public static String encode(String text, Charset charset) throws UnsupportedEncodingException {
            return URLEncoder.encode(text, charset.name());
        }
    }

    public static final class OfURLDecoder {
        public static String decode(String text, Charset charset) throws UnsupportedEncodingException {
            return URLDecoder.decode(text, charset.name());
        }
    }

    @SuppressWarnings({"JavaDurationGetSecondsToToSeconds", "JavaDurationGetSecondsGetNano"})
    public static final class OfDuration {
        public static long toSeconds(Duration length) {
            return length.getSeconds();
        }

        public static int toNanosPart(Duration length) {
            return length.getNano();
        }
    }

    public static final class OfPath {
        public static Path of(String first, String... more) {
            return Paths.get(first, more);
        }
    }

    public static final class OfByteArrayOutputStream {
        public static void writeBytes(ByteArrayOutputStream out, byte[] bytes) {
            out.write(bytes, 0, bytes.length);
        }
    }

    public static final class OfInputStream {
        public static byte[] readAllBytes(InputStream in) throws IOException {
            return readNBytes(in, Integer.MAX_VALUE);
        }

        public static byte[] readNBytes(InputStream in, int most) throws IOException {
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            byte[] piece = new byte[8192];
            for (int count; (count = readNBytes(in, piece, 0, Math.min(piece.length, most - all.size()))) > 0; ) {
                all.write(piece, 0, count);
            }
            return all.toByteArray();
        }

        public static int readNBytes(InputStream in, byte[] into, int offset, int most) throws IOException {
            return Streams.readFully(in, into, offset, most);
        }
    }

    public static final class OfByteBuffer {
        public static ByteBuffer flip(ByteBuffer buffer) {
            ((Buffer) buffer).flip();
            return buffer;
        }

        public static ByteBuffer position(ByteBuffer buffer, int position) {
            ((Buffer) buffer).position(position);
            return buffer;
        }

        public static ByteBuffer slice(ByteBuffer buffer, int start, int length) {
            ByteBuffer part = buffer.duplicate();
            ((Buffer) part).limit(start + length).position(start);
            return part.slice();
        }
    }

    public static final class OfCharBuffer {
        public static CharBuffer flip(CharBuffer buffer) {
            ((Buffer) buffer).flip();
            return buffer;
        }

        public static CharBuffer clear(CharBuffer buffer) {
            ((Buffer) buffer).clear();
            return buffer;
        }
    }
}
