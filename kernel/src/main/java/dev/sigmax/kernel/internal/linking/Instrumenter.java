package dev.sigmax.kernel.internal.linking;

import dev.sigmax.kernel.internal.compiler.Wrapper;
import dev.sigmax.kernel.internal.execution.Checkpoint;
import dev.sigmax.kernel.internal.source.Name;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Rewrites a snippet's class. Its methods and loops poll {@link Checkpoint}, it cannot end the process, and it reaches
 * the notebook's other declarations through the {@link Linker}.
 */
final class Instrumenter extends MethodVisitor {
    private static final String CHECKPOINT = Type.getInternalName(Checkpoint.class);
    private static final int MAJOR_VERSION_BYTE = 7;
    private static final Handle BOOTSTRAP = new Handle(
            Opcodes.H_INVOKESTATIC,
            Type.getInternalName(Linker.class),
            "bootstrap",
            MethodType.methodType(
                            CallSite.class,
                            MethodHandles.Lookup.class,
                            String.class,
                            MethodType.class,
                            String.class,
                            String.class)
                    .toMethodDescriptorString(),
            false);

    /** An object of a replaced class can still be shown, and can still lie in a set. */
    private static final Set<String> UNGUARDED = Set.of("<clinit>", "toString", "hashCode", "equals");

    private final Set<Label> passed = new HashSet<>();
    private final String wrapper;
    private final String method;
    private final Set<String> guards;

    private Instrumenter(MethodVisitor next, String wrapper, String method, Set<String> guards) {
        super(Opcodes.ASM9, next);
        this.wrapper = wrapper;
        this.method = method;
        this.guards = guards;
    }

    /** @param guards the wrappers whose replacement makes this code refuse to run */
    static byte[] rewrite(byte[] original, String wrapper, Set<String> guards) {
        // ASM refuses the class files of a JDK newer than itself, although nothing that is changed here depends on it.
        byte[] input = original.clone();
        input[MAJOR_VERSION_BYTE] = Opcodes.V17;
        var writer = new ClassWriter(0);
        new ClassReader(input)
                .accept(
                        new ClassVisitor(Opcodes.ASM9, writer) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String name, String type, String signature, String[] exceptions) {
                                var next = super.visitMethod(access, name, type, signature, exceptions);
                                return new Instrumenter(next, wrapper, name, guards);
                            }
                        },
                        0);
        byte[] output = writer.toByteArray();
        output[MAJOR_VERSION_BYTE] = original[MAJOR_VERSION_BYTE];
        return output;
    }

    @Override
    public void visitCode() {
        super.visitCode();
        if (!method.equals("<clinit>")) {
            poll();
        }
        if (!UNGUARDED.contains(method)) {
            guards.forEach(guard -> link(Linker.Access.GUARD, "()V", Name.PACKAGE + "/" + guard, ""));
        }
    }

    @Override
    public void visitLabel(Label label) {
        passed.add(label);
        super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
        if (passed.contains(target)) {
            poll();
        }
        super.visitJumpInsn(opcode, target);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
        if (exits(owner, name)) {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, CHECKPOINT, "exit", exitType(owner), false);
        } else if (opcode == Opcodes.INVOKESTATIC && isElsewhere(owner)) {
            link(Linker.Access.CALL, type, owner, name);
        } else {
            super.visitMethodInsn(opcode, owner, name, type, isInterface);
        }
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String type, Handle bootstrap, Object... arguments) {
        var replaced = arguments.clone();
        for (int k = 0; k < replaced.length; k++) {
            if (replaced[k] instanceof Handle method && exits(method.getOwner(), method.getName())) {
                replaced[k] =
                        new Handle(Opcodes.H_INVOKESTATIC, CHECKPOINT, "exit", exitType(method.getOwner()), false);
            }
        }
        super.visitInvokeDynamicInsn(name, type, bootstrap, replaced);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String type) {
        // A snippet's own statements run once, at once, so no variable that they name can be replaced under them.
        boolean later = isElsewhere(owner) && !(method.equals(Wrapper.RUN) && owner.endsWith(Name.wrapperOf(owner)));
        if (later && opcode == Opcodes.GETSTATIC) {
            link(Linker.Access.READ, "()" + type, owner, name);
        } else if (later && opcode == Opcodes.PUTSTATIC) {
            link(Linker.Access.WRITE, "(" + type + ")V", owner, name);
        } else {
            super.visitFieldInsn(opcode, owner, name, type);
        }
    }

    private boolean isElsewhere(String owner) {
        return !Name.wrapperOf(owner).isEmpty() && !Name.wrapperOf(owner).equals(wrapper);
    }

    private void link(Linker.Access access, String type, String owner, String member) {
        super.visitInvokeDynamicInsn(access.name(), type, BOOTSTRAP, owner, member);
    }

    private static boolean exits(String owner, String name) {
        return (owner.equals("java/lang/System") || owner.equals("java/lang/Runtime"))
                && (name.equals("exit") || name.equals("halt"));
    }

    private static String exitType(String owner) {
        return owner.equals("java/lang/System") ? "(I)V" : "(Ljava/lang/Runtime;I)V";
    }

    private void poll() {
        super.visitMethodInsn(Opcodes.INVOKESTATIC, CHECKPOINT, "poll", "()V", false);
    }
}
