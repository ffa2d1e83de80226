package dev.sigmax.kernel.internal.compiler;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.sigmax.kernel.internal.source.MappedText;
import dev.sigmax.kernel.internal.source.Name;
import dev.sigmax.kernel.internal.source.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Gathers from a unit that compiles what the notebook must know of it: its types, what it uses, and likely mistakes. */
final class Survey extends TreePathScanner<@Nullable Void, @Nullable Void> {
    private final Trees trees;
    private final Elements elements;
    private final CompilationUnitTree unit;
    private final String wrapper;
    private final MappedText text;
    private final Set<Name> uses = new HashSet<>();
    private final Set<String> constantOwners = new HashSet<>();
    private final Set<String> functions = new TreeSet<>();
    private final List<Problem> warnings = new ArrayList<>();
    private @Nullable StaticType type;

    Survey(JavacTask task, CompilationUnitTree unit, String wrapper, MappedText text) {
        trees = Trees.instance(task);
        elements = task.getElements();
        this.unit = unit;
        this.wrapper = wrapper;
        this.text = text;
        scan(new TreePath(new TreePath(unit), unit.getTypeDecls().get(0)), null);
    }

    /** The findings, with this unit's share of the classes. */
    Compiled with(Map<String, byte[]> classes) {
        var own = new HashMap<>(classes);
        own.keySet().removeIf(name -> !Name.wrapperOf(name).equals(wrapper));
        return new Compiled(wrapper, own, text.lines(), uses, constantOwners, functions.toString(), type, warnings);
    }

    @Override
    public @Nullable Void visitVariable(VariableTree tree, @Nullable Void unused) {
        if (tree.getName().contentEquals(Wrapper.VALUE)) {
            type = StaticType.of(trees.getElement(getCurrentPath()).asType(), elements);
        }
        return super.visitVariable(tree, null);
    }

    @Override
    public @Nullable Void visitMethod(MethodTree tree, @Nullable Void unused) {
        if (trees.getElement(getCurrentPath()) instanceof ExecutableElement method
                && isWrapper(method.getEnclosingElement())) {
            functions.add(method.asType() + " " + method.getThrownTypes());
        }
        return super.visitMethod(tree, null);
    }

    @Override
    public @Nullable Void visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
        note(trees.getElement(getCurrentPath()));
        return null;
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
        note(trees.getElement(getCurrentPath()));
        return super.visitMemberSelect(tree, null);
    }

    @Override
    public @Nullable Void visitBinary(BinaryTree tree, @Nullable Void unused) {
        if (tree.getKind() == Tree.Kind.DIVIDE && dropsAFraction(tree)) {
            String left = tree.getLeftOperand().toString();
            String right = tree.getRightOperand().toString();
            var place = text.placeOf(trees.getSourcePositions().getStartPosition(unit, tree));
            warnings.add(new Problem(
                    "",
                    left + "/" + right + " divides whole numbers, so Java drops the fraction: write " + left + ".0/"
                            + right + " to keep it.",
                    place,
                    1));
        }
        return super.visitBinary(tree, null);
    }

    /** Whole-number division is often meant, but hardly ever as 1/n, or on two literals with a remainder. */
    private boolean dropsAFraction(BinaryTree division) {
        if (!(division.getLeftOperand() instanceof LiteralTree left && left.getValue() instanceof Integer top)
                || trees.getTypeMirror(getCurrentPath()).getKind() != TypeKind.INT) {
            return false;
        }
        if (division.getRightOperand() instanceof LiteralTree right && right.getValue() instanceof Integer bottom) {
            return bottom != 0 && top % bottom != 0;
        }
        return top == 1;
    }

    private void note(@Nullable Element element) {
        var owner = element == null ? null : element.getEnclosingElement();
        if (element == null || !(owner instanceof TypeElement declaring)) {
            return;
        }
        String home = Name.wrapperOf(elements.getBinaryName(declaring).toString());
        if (home.isEmpty() || home.equals(wrapper)) {
            return;
        }
        if (isWrapper(declaring)) {
            var kind = element instanceof TypeElement
                    ? Name.Kind.TYPE
                    : element instanceof VariableElement ? Name.Kind.VARIABLE : Name.Kind.FUNCTION;
            uses.add(new Name(kind, element.getSimpleName().toString()));
        } else if (element instanceof VariableElement field && field.getConstantValue() != null) {
            constantOwners.add(home);
        }
    }

    private static boolean isWrapper(@Nullable Element element) {
        return element != null && element.getSimpleName().toString().startsWith(Name.WRAPPER);
    }
}
