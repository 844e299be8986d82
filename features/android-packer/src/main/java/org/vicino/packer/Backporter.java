package org.vicino.packer;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.commons.SimpleRemapper;

/**
 * Sends calls that the lowest Android lacks, and that D8 does not supply, to the app's {@code Backports}. Each class
 * inside that is named after the type whose methods it stands in for, as {@code OfStream} is. An instance method takes
 * its receiver as the first parameter.
 */
final class Backporter {
    private static final String PREFIX = "org/vicino/android/Backports$Of";
    private static final Remapper WHOLE_CLASSES = new SimpleRemapper("java/util/HexFormat", PREFIX + "HexFormat");

    /** Each as its owner, name and descriptor. */
    private final Set<String> supplied = new HashSet<>();

    private Backporter() {}

    static void rewrite(Archive program) {
        Backporter backporter = new Backporter();
        Map<String, byte[]> classes = program.classes().files();
        classes.forEach((name, content) -> {
            if (name.startsWith(PREFIX)) {
                backporter.learn(new ClassReader(content));
            }
        });
        classes.forEach((name, content) -> {
            if (!name.startsWith(PREFIX)) {
                program.put(name, backporter.rewrite(content));
            }
        });
    }

    private void learn(ClassReader backports) {
        backports.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public @Nullable MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] exceptions) {
                        if ((access & Opcodes.ACC_STATIC) != 0) {
                            supplied.add(backports.getClassName() + "." + name + descriptor);
                        }
                        return null;
                    }
                },
                ClassReader.SKIP_CODE);
    }

    private byte[] rewrite(byte[] content) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(content)
                .accept(
                        new ClassVisitor(Opcodes.ASM9, new ClassRemapper(writer, WHOLE_CLASSES)) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String name, String descriptor, String signature, String[] exceptions) {
                                return new Calls(super.visitMethod(access, name, descriptor, signature, exceptions));
                            }
                        },
                        0);
        return writer.toByteArray();
    }

    private Optional<Handle> standIn(boolean isStatic, String owner, String name, String descriptor) {
        String backports = PREFIX + owner.substring(owner.lastIndexOf('/') + 1);
        String taken =
                isStatic ? descriptor : "(" + Type.getObjectType(owner).getDescriptor() + descriptor.substring(1);
        return Optional.of(new Handle(Opcodes.H_INVOKESTATIC, backports, name, taken, false))
                .filter(any -> owner.startsWith("java") && supplied.contains(backports + "." + name + taken));
    }

    private final class Calls extends MethodVisitor {
        Calls(MethodVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            standIn(opcode == Opcodes.INVOKESTATIC, owner, name, descriptor)
                    .filter(any -> opcode != Opcodes.INVOKESPECIAL)
                    .ifPresentOrElse(
                            to -> super.visitMethodInsn(Opcodes.INVOKESTATIC, to.getOwner(), name, to.getDesc(), false),
                            () -> super.visitMethodInsn(opcode, owner, name, descriptor, isInterface));
        }

        /** For method references. */
        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            super.visitInvokeDynamicInsn(
                    name,
                    descriptor,
                    bootstrap,
                    Stream.of(arguments)
                            .map(argument -> argument instanceof Handle method
                                    ? standIn(
                                                    method.getTag() == Opcodes.H_INVOKESTATIC,
                                                    method.getOwner(),
                                                    method.getName(),
                                                    method.getDesc())
                                            .orElse(method)
                                    : argument)
                            .toArray());
        }
    }
}
