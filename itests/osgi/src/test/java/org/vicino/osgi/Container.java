package org.vicino.osgi;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.frameworkStartLevel;
import static org.ops4j.pax.exam.CoreOptions.systemPackages;
import static org.ops4j.pax.exam.CoreOptions.workingDirectory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.felix.framework.FrameworkFactory;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.TestContainer;
import org.ops4j.pax.exam.nat.internal.NativeTestContainer;
import org.ops4j.pax.exam.spi.PaxExamRuntime;
import org.ops4j.pax.tinybundles.TinyBundle;
import org.ops4j.pax.tinybundles.TinyBundles;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.launch.Framework;
import org.vicino.sandbox.Checkout;
import org.vicino.scratch.mock.MemoryDatabase;

/**
 * A Pax Exam container with every built bundle, api included, and a database. Pax Exam has no driver for JUnit 5, so
 * this drives its API. A test's code that uses Vicino's types runs inside, as a probe bundle.
 */
final class Container implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("vicino.root"));

    private final TestContainer container;
    private Framework framework;

    Container(Path folder) throws Exception {
        List<Option> options = new ArrayList<>(List.of(
                workingDirectory(folder.toString()),
                frameworkStartLevel(5),
                frameworkProperty("felix.bootdelegation.implicit").value("false"),
                systemPackages("org.vicino.scratch.mock")));
        jars().forEach(jar -> options.add(bundle(jar.toUri().toString())));
        container = new NativeTestContainer(
                PaxExamRuntime.createServerSystem(options.toArray(Option[]::new)),
                settings -> framework = new FrameworkFactory().newFramework(settings));
        container.start();
        context()
                .registerService(
                        DataSource.class,
                        MemoryDatabase.create(),
                        FrameworkUtil.asDictionary(Map.of("dataSourceName", "vicino")));
    }

    /** The client's bundles and the server's. */
    static List<Path> jars() throws IOException {
        Map<Path, Path> byName = new TreeMap<>();
        try (Stream<Path> shipped = Files.walk(ROOT.resolve("features/cli/target/bundles"))) {
            Stream.concat(shipped.filter(Files::isRegularFile), Stream.of(jar("api")))
                    .forEach(jar -> byName.put(jar.getFileName(), jar));
        }
        return List.copyOf(byName.values());
    }

    static Path jar(String bundle) {
        return bundle.equals("api") ? ROOT.resolve("bundles/api/target/api.jar") : Checkout.bundle(bundle);
    }

    BundleContext context() {
        return framework.getBundleContext();
    }

    /** Packs the class, with its nested ones, into a bundle, and constructs it there with that bundle's context. */
    Object probe(Class<?> type) throws Exception {
        TinyBundle probe = TinyBundles.bundle()
                .addClass(type)
                .setHeader("Bundle-ManifestVersion", "2")
                .setHeader("Bundle-SymbolicName", "probe." + type.getSimpleName())
                .setHeader("DynamicImport-Package", "*");
        Bundle bundle = context()
                .getBundle(container.install("probe:" + type.getName(), probe.build(TinyBundles.rawBuilder())));
        bundle.start();
        return bundle.loadClass(type.getName())
                .getConstructor(BundleContext.class)
                .newInstance(bundle.getBundleContext());
    }

    @Override
    public void close() {
        container.stop();
    }
}
