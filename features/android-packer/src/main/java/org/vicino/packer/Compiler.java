package org.vicino.packer;

import com.android.tools.r8.ByteDataView;
import com.android.tools.r8.ClassFileConsumer;
import com.android.tools.r8.ClassFileResourceProvider;
import com.android.tools.r8.CompilationFailedException;
import com.android.tools.r8.CompilationMode;
import com.android.tools.r8.D8;
import com.android.tools.r8.D8Command;
import com.android.tools.r8.DexIndexedConsumer;
import com.android.tools.r8.DiagnosticsHandler;
import com.android.tools.r8.JdkClassFileProvider;
import com.android.tools.r8.ProgramConsumer;
import com.android.tools.r8.ProgramResource;
import com.android.tools.r8.R8;
import com.android.tools.r8.R8Command;
import com.android.tools.r8.origin.Origin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** R8 and D8. Shrinking and desugaring give class files, so that what goes into the dex can be checked and run. */
final class Compiler {
    private final Path android;

    Compiler(Path android) {
        this.android = android;
    }

    Archive shrink(Archive classes, List<Path> rules, Path mapping) throws CompilationFailedException, IOException {
        Archive shrunk = new Archive();
        R8Command.Builder command = R8Command.builder()
                .addProguardConfigurationFiles(rules)
                .setProguardMapOutputPath(mapping)
                .addLibraryFiles(android)
                .addLibraryResourceProvider(jdk())
                .setProgramConsumer(into(shrunk));
        classes.files().values().forEach(content -> command.addClassProgramData(content, Origin.unknown()));
        R8.run(command.build());
        return shrunk;
    }

    /** Replaces records, lambdas and the like by what the lowest Android has. */
    Archive desugar(Archive classes) throws CompilationFailedException, IOException {
        Archive plain = new Archive();
        D8.run(d8(classes, into(plain)).build());
        return plain;
    }

    Archive dex(Archive classes) throws CompilationFailedException, IOException {
        Archive dex = new Archive();
        D8.run(d8(classes, new DexIndexedConsumer.ForwardingConsumer(null) {
                    @Override
                    public void accept(
                            int index, ByteDataView data, Set<String> descriptors, DiagnosticsHandler handler) {
                        dex.put("classes" + (index == 0 ? "" : index + 1) + ".dex", data.copyByteData());
                    }
                })
                .setDisableDesugaring(true)
                .build());
        return dex;
    }

    private D8Command.Builder d8(Archive classes, ProgramConsumer consumer) throws IOException {
        D8Command.Builder command = D8Command.builder()
                .setMinApiLevel(ApkBuilder.LOWEST_API)
                .setMode(CompilationMode.RELEASE)
                .addLibraryFiles(android)
                .addLibraryResourceProvider(jdk())
                .setProgramConsumer(consumer);
        classes.files().values().forEach(content -> command.addClassProgramData(content, Origin.unknown()));
        return command;
    }

    private static ClassFileConsumer into(Archive archive) {
        return new ClassFileConsumer.ForwardingConsumer(null) {
            @Override
            public void accept(ByteDataView data, String descriptor, DiagnosticsHandler handler) {
                archive.put(descriptor.substring(1, descriptor.length() - 1) + ".class", data.copyByteData());
            }
        };
    }

    /** The JDK without StAX, which the app brings along. {@link ApiCheck} finds what else Android lacks. */
    private static ClassFileResourceProvider jdk() throws IOException {
        ClassFileResourceProvider all = JdkClassFileProvider.fromSystemJdk();
        Set<String> kept = all.getClassDescriptors().stream()
                .filter(name -> name.matches("L(?!javax/xml/stream/)(javax?|org)/.*"))
                .collect(Collectors.toSet());
        return new ClassFileResourceProvider() {
            @Override
            public Set<String> getClassDescriptors() {
                return kept;
            }

            @Override
            public @Nullable ProgramResource getProgramResource(String descriptor) {
                return kept.contains(descriptor) ? all.getProgramResource(descriptor) : null;
            }
        };
    }
}
