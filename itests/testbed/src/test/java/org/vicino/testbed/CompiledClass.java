package org.vicino.testbed;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a compiled class uses, by its constant pool. That covers its lambdas and method references. Names have slashes.
 *
 * @param types every type that it names
 * @param members the fields and methods that it uses, as {@code owner.name:descriptor}
 * @param implemented the interfaces that it, or one of its lambdas, implements
 */
record CompiledClass(String name, Set<String> types, Set<String> members, Set<String> implemented) {
    /** All classes below the folder, by name. */
    static Map<String, CompiledClass> in(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".class"))
                    .map(CompiledClass::read)
                    .collect(Collectors.toMap(CompiledClass::name, each -> each));
        }
    }

    private static CompiledClass read(Path file) {
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-v", "-p", file.toString());
        String text = listing.toString();
        Set<String> implemented = all(text, "= InvokeDynamic .*\\)L([\\w/$]+);");
        all(text, "(?m)^[a-z ]*(?:class .* implements|interface .* extends) (.*)")
                .forEach(list ->
                        implemented.addAll(List.of(list.replace('.', '/').split(", ?"))));
        return new CompiledClass(
                all(text, "this_class: .*// (\\S+)").iterator().next(),
                all(String.join("\n", all(text, "= Utf8 +(.*)")), "((?:java|org)/[\\w/$-]+)"),
                all(text, "= (?:Field|Method|InterfaceMethod)ref .*// (\\S+)"),
                implemented);
    }

    private static Set<String> all(String text, String regex) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
