package org.vicino.phone;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.security.Security;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.annotation.Config;
import org.robolectric.annotation.ConscryptMode;
import org.robolectric.annotation.GraphicsMode;
import org.robolectric.annotation.SQLiteMode;

/** The process of a {@link Handset}: Robolectric, which takes calls of {@link Phone} as lines of JSON until its input ends. */
@RunWith(RobolectricTestRunner.class)
@Config(
        sdk = {29, 35},
        application = Platform.App.class,
        shadows = {Platform.Web.class, Platform.Power.class, Platform.Dns.class})
@ConscryptMode(ConscryptMode.Mode.ON)
@GraphicsMode(GraphicsMode.Mode.LEGACY)
@SQLiteMode(SQLiteMode.Mode.LEGACY)
public class Emulator {
    public static void main(String[] unused) {
        System.setOut(System.err);
        // As on Android, any thread's exception ends the app.
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace(System.err);
            Runtime.getRuntime().halt(1);
        });
        JUnitCore.runClasses(Emulator.class).getFailures().forEach(failure -> System.err.println(failure.getTrace()));
        Runtime.getRuntime().halt(0);
    }

    @Test
    public void serve() throws Exception {
        // That leaves ciphers, signatures and TLS to Conscrypt, which is Android's own provider.
        Stream.of("SunRsaSign", "SunJCE", "SunEC", "SunSASL", "BC").forEach(Security::removeProvider);
        Security.addProvider(new FileKeystore());
        BlockingQueue<String> calls = new LinkedBlockingQueue<>();
        new Thread(() -> {
                    new BufferedReader(new InputStreamReader(System.in, UTF_8))
                            .lines()
                            .forEach(calls::add);
                    Runtime.getRuntime().halt(0);
                })
                .start();
        PrintStream answers = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
        Gson gson = new Gson();
        RobolectricPhone phone = new RobolectricPhone();
        while (true) {
            String line = calls.poll(50, TimeUnit.MILLISECONDS);
            phone.idle();
            if (line != null) {
                JsonArray call = JsonParser.parseString(line).getAsJsonArray();
                Method method = Stream.of(Phone.class.getMethods())
                        .filter(each -> each.getName().equals(call.get(0).getAsString()))
                        .findFirst()
                        .orElseThrow();
                Object result = method.invoke(
                        phone,
                        IntStream.range(1, call.size())
                                .mapToObj(i -> gson.fromJson(call.get(i), method.getParameterTypes()[i - 1]))
                                .toArray());
                phone.idle();
                answers.println(gson.toJson(result));
            }
        }
    }
}
