package dev.sigmax.internal.fingerprint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Adds a user's code to a fingerprint: its instructions, those of the user's functions and classes that it reaches, and
 * the values of the variables that it reads. Layout, comments and the number of its cell do not count.
 */
final class CodeFingerprint {
    private static final int MAJOR_VERSION_BYTE = 7;

    /** The parts of names that the compiler and the kernel number. */
    private static final Pattern NUMBERED = Pattern.compile("\\$Cell\\d+|lambda\\$[\\w$]+|\\$\\$Lambda.*");

    /** One of Sigmax's types in an instruction. Its name may change with an upgrade, while the user's text does not. */
    private static final Pattern SIGMAX_TYPE = Pattern.compile("dev/sigmax/[\\w/$]+");

    /** Code that changes only with Sigmax's version. */
    private static final Pattern CARRIED = Pattern.compile("(dev\\.sigmax\\.kernel|org\\.nd4j|org\\.bytedeco)\\..*");

    private final Fingerprint fingerprint;
    private final Consumer<@Nullable Object> values;
    private final Map<String, Integer> reached = new HashMap<>();
    private final Set<Field> variables = new HashSet<>();

    /** @param values takes the value of each variable that the code reads */
    CodeFingerprint(Fingerprint fingerprint, Consumer<@Nullable Object> values) {
        this.fingerprint = fingerprint;
        this.values = values;
    }

    static boolean isPlatform(Class<?> type) {
        return type.getModule().isNamed() || CARRIED.matcher(type.getName()).matches();
    }

    static boolean isUsers(Class<?> type) {
        return !isPlatform(type)
                && !(type.getName().startsWith("dev.sigmax.")
                        && Objects.equals(
                                type.getProtectionDomain().getCodeSource(),
                                CodeFingerprint.class.getProtectionDomain().getCodeSource()));
    }

    static @Nullable Object read(Field field, @Nullable Object owner) {
        try {
            field.setAccessible(true);
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    /** Adds the name of an object's class and, if that is the user's, its code. */
    void addBehaviour(Object value) {
        var type = value.getClass();
        var lambda = type.isHidden() && isUsers(type) ? serialized(value) : null;
        if (lambda != null) {
            note(lambda.getImplClass(), lambda.getImplMethodName());
            follow(type, lambda.getImplClass(), lambda.getImplMethodName(), lambda.getImplMethodSignature());
        } else {
            // An ordinary lambda does not tell which function of its class it is, so all of them count.
            String name = type.getName().replaceFirst("\\$\\$Lambda.*", "");
            note(name);
            follow(type, name, "", "");
        }
    }

    private static @Nullable SerializedLambda serialized(Object lambda) {
        try {
            var replace = lambda.getClass().getDeclaredMethod("writeReplace");
            replace.setAccessible(true);
            return (SerializedLambda) replace.invoke(lambda);
        } catch (ReflectiveOperationException notSerializable) {
            return null;
        }
    }

    private void note(Object... items) {
        for (var item : items) {
            String text = NUMBERED.matcher(String.valueOf(item)).replaceAll("");
            fingerprint.text(SIGMAX_TYPE.matcher(text).replaceAll("Sigmax"));
        }
    }

    private static @Nullable Class<?> usersClass(Class<?> from, String name) {
        try {
            var type = Class.forName(name.replace('/', '.'), false, from.getClassLoader());
            return !type.isArray() && isUsers(type) ? type : null;
        } catch (ClassNotFoundException | LinkageError absent) {
            return null;
        }
    }

    /** Adds one function of a class, or with an empty name the whole class and its ancestors. */
    private void follow(Class<?> from, String owner, String name, String descriptor) {
        var type = usersClass(from, owner);
        if (type == null) {
            return;
        }
        LiveCode.of(type.getClassLoader()).requireCurrent(type);
        var earlier = reached.putIfAbsent(type.getName() + " " + name + descriptor, reached.size());
        if (earlier != null) {
            note("again", earlier);
            return;
        }
        var reader = reader(type);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public @Nullable MethodVisitor visitMethod(
                            int access, String method, String signature, String generic, String[] thrown) {
                        boolean wanted = name.isEmpty()
                                ? !method.equals("$deserializeLambda$")
                                : method.equals(name) && parameters(signature).equals(parameters(descriptor));
                        if (wanted) {
                            note(method, signature);
                        }
                        return wanted ? new Instructions(type) : null;
                    }
                },
                ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        follow(type, Objects.requireNonNullElse(reader.getSuperName(), ""), name, descriptor);
        for (String implemented : reader.getInterfaces()) {
            follow(type, implemented, name, descriptor);
        }
    }

    /** A function that was declared again may give another type, and is still the one that is called. */
    private static String parameters(String descriptor) {
        return descriptor.substring(0, descriptor.indexOf(')') + 1);
    }

    private static ClassReader reader(Class<?> type) {
        try (var in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            if (in == null) {
                throw new IOException("the class loader does not give the code of " + type.getName());
            }
            byte[] bytes = in.readAllBytes();
            // ASM refuses the class files of a JDK newer than itself, although their instructions are the same.
            bytes[MAJOR_VERSION_BYTE] = Opcodes.V17;
            return new ClassReader(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final class Instructions extends MethodVisitor {
        private final Class<?> home;
        private final LiveCode live;
        private final Map<Label, Integer> labels = new HashMap<>();

        Instructions(Class<?> home) {
            super(Opcodes.ASM9);
            this.home = home;
            live = LiveCode.of(home.getClassLoader());
        }

        private int number(Label label) {
            return labels.computeIfAbsent(label, unseen -> labels.size());
        }

        @Override
        public void visitInsn(int opcode) {
            note(opcode);
        }

        @Override
        public void visitIntInsn(int opcode, int operand) {
            note(opcode, operand);
        }

        @Override
        public void visitVarInsn(int opcode, int variable) {
            note(opcode, variable);
        }

        @Override
        public void visitIincInsn(int variable, int increment) {
            note(Opcodes.IINC, variable, increment);
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            note(opcode, type);
        }

        @Override
        public void visitLdcInsn(Object constant) {
            note(Opcodes.LDC, constant);
        }

        @Override
        public void visitLabel(Label label) {
            note("label", number(label));
        }

        @Override
        public void visitJumpInsn(int opcode, Label target) {
            note(opcode, number(target));
        }

        @Override
        public void visitTableSwitchInsn(int low, int high, Label otherwise, Label... targets) {
            visitLookupSwitchInsn(otherwise, new int[] {low, high}, targets);
        }

        @Override
        public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
            note(Arrays.toString(keys), number(otherwise));
            Arrays.stream(targets).forEach(target -> note(number(target)));
        }

        @Override
        public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
            note(number(start), number(end), number(handler), String.valueOf(type));
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            note(opcode, owner, name);
            var type = opcode == Opcodes.GETSTATIC ? usersClass(home, live.currentOwner(owner)) : null;
            for (; type != null; type = type.getSuperclass()) {
                for (var field : type.getDeclaredFields()) {
                    if (field.getName().equals(name) && variables.add(field)) {
                        values.accept(read(field, null));
                    }
                }
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            note(opcode, owner, name, descriptor);
            // Any function of a new object may be called through a type that is not the user's.
            boolean constructs = name.equals("<init>");
            boolean isStatic = opcode == Opcodes.INVOKESTATIC || opcode == Opcodes.H_INVOKESTATIC;
            String current = isStatic ? live.currentOwner(owner) : owner;
            follow(home, current, constructs ? "" : name, constructs ? "" : descriptor);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            note(name, descriptor);
            for (var argument : arguments) {
                if (argument instanceof Handle target) {
                    visitMethodInsn(target.getTag(), target.getOwner(), target.getName(), target.getDesc(), false);
                } else {
                    note(argument);
                }
            }
        }
    }
}
