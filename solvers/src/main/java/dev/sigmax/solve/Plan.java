package dev.sigmax.solve;

import dev.sigmax.internal.run.Driver;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a method runs on one form.
 *
 * @param reason why the automatic choice took the first stage; empty for a method that the user named
 */
record Plan(List<Driver.Stage> stages, String reason) {
    /** The name of what ran, if this many stages did. */
    String name(int count) {
        return stages.stream().limit(count).map(Driver.Stage::name).collect(Collectors.joining(", then "));
    }

    /** The iterations that the stages may take, unless the user sets a limit. */
    int usualLimit() {
        return stages.stream().mapToInt(stage -> stage.algorithm().usualLimit()).sum();
    }

    /** In words. */
    String explanation() {
        return name(1) + ", because " + reason + "."
                + (stages.size() > 1
                        ? " If it stalls, " + stages.get(1).name() + " goes on, and the solution says so."
                        : "");
    }
}
