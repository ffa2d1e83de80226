package dev.sigmax.solve;

import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.problem.Form;
import java.util.Map;
import java.util.TreeMap;

/** Settings that wait for a model, whose shape then decides the method. */
final class Automatic extends Tunable<Method> {
    Automatic(Map<String, Object> settings) {
        super("automatic", settings);
    }

    @Override
    Method with(Map<String, Object> changed) {
        return new Automatic(changed);
    }

    @Override
    Tunable<?> on(Form form) {
        var chosen = Choice.of(form).method();
        var merged = new TreeMap<>(chosen.settings);
        merged.putAll(settings);
        return (Tunable<?>) chosen.with(merged);
    }

    @Override
    Algorithm algorithm() {
        throw new IllegalStateException("The automatic method has an algorithm only on a form");
    }
}
