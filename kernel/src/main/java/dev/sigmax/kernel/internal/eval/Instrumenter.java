package dev.sigmax.kernel.internal.eval;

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

/** Rewrites a snippet's class: its methods and loops poll {@link Checkpoint}, and it cannot end the process. */
final class Instrumenter extends MethodVisitor {
    private static final String CHECKPOINT = Type.getInternalName(Checkpoint.class);
    private static final int MAJOR_VERSION_BYTE = 7;

    private final Set<Label> passed = new HashSet<>();
    private final boolean initializer;

    private Instrumenter(MethodVisitor next, boolean initializer) {
        super(Opcodes.ASM9, next);
        this.initializer = initializer;
    }

    static byte[] rewrite(byte[] original) {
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
                                return new Instrumenter(next, name.equals("<clinit>"));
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
        if (!initializer) {
            poll();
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
