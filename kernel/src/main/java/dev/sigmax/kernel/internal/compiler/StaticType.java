package dev.sigmax.kernel.internal.compiler;

import dev.sigmax.kernel.internal.source.Name;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;

/**
 * A variable's type, apart from the compilation that inferred it.
 *
 * @param descriptor its erasure, as a class file writes it
 * @param signature the same with its type arguments
 * @param text as Java writes it, with packages
 */
public record StaticType(String descriptor, String signature, String text) {
    private static final String OBJECT = "Ljava/lang/Object;";

    static StaticType of(TypeMirror type, Elements elements) {
        return new StaticType(spell(type, elements, false), spell(type, elements, true), type.toString());
    }

    /** As the user would write it. */
    public String simpleName() {
        return Name.unwrapped(text).replaceAll("\\b([a-z]\\w*\\.)+", "");
    }

    /** Whether it involves a class of some wrapper. */
    public boolean mentions(String wrapper) {
        return signature.contains(wrapper + "$");
    }

    private static String spell(TypeMirror type, Elements elements, boolean generic) {
        return switch (type.getKind()) {
            case BOOLEAN -> "Z";
            case LONG -> "J";
            case BYTE, CHAR, DOUBLE, FLOAT, INT, SHORT -> type.getKind().name().substring(0, 1);
            case ARRAY -> "[" + spell(((ArrayType) type).getComponentType(), elements, generic);
            case DECLARED -> spellClass((DeclaredType) type, elements, generic);
            // A class file has no intersections, so the first bound that says something stands for all.
            case INTERSECTION ->
                ((IntersectionType) type)
                        .getBounds().stream()
                                .map(bound -> spell(bound, elements, generic))
                                .filter(bound -> !bound.equals(OBJECT))
                                .findFirst()
                                .orElse(OBJECT);
            case WILDCARD -> spellWildcard((WildcardType) type, elements);
            default -> OBJECT;
        };
    }

    private static String spellClass(DeclaredType type, Elements elements, boolean generic) {
        var element = (TypeElement) type.asElement();
        String name = elements.getBinaryName(element).toString();
        if (!element.getModifiers().contains(Modifier.PUBLIC)
                && Name.wrapperOf(name).isEmpty()) {
            return spell(element.getSuperclass(), elements, false);
        }
        String arguments = type.getTypeArguments().stream()
                .map(argument -> spell(argument, elements, true))
                .collect(Collectors.joining());
        return "L" + name.replace('.', '/') + (generic && !arguments.isEmpty() ? "<" + arguments + ">" : "") + ";";
    }

    private static String spellWildcard(WildcardType type, Elements elements) {
        if (type.getExtendsBound() != null) {
            return "+" + spell(type.getExtendsBound(), elements, true);
        }
        return type.getSuperBound() == null ? "*" : "-" + spell(type.getSuperBound(), elements, true);
    }
}
