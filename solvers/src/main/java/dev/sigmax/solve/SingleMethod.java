package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.run.Driver;
import java.util.List;
import java.util.Map;

/**
 * A method that is one algorithm, whatever the model. It never hands over to another.
 *
 * @param <M> the method's own type
 */
@Internal
public abstract class SingleMethod<M extends Method> extends Tunable<M> {
    SingleMethod(String family, Map<String, Object> settings) {
        super(family, settings);
    }

    abstract Algorithm algorithm();

    @Override
    final Plan plan(Form form) {
        return new Plan(List.of(new Driver.Stage(name(), algorithm(), Double.POSITIVE_INFINITY)), "");
    }
}
