package dev.sigmax.internal.study;

import dev.sigmax.base.Watcher;
import dev.sigmax.internal.fingerprint.Fingerprint;
import dev.sigmax.internal.fingerprint.LiveCode;
import dev.sigmax.internal.fingerprint.UserObjects;
import dev.sigmax.internal.fingerprint.ValueFingerprint;
import java.util.Collections;
import java.util.IdentityHashMap;

/** Tells a notebook's user that a plan holds a method which they have since declared anew. */
final class ReplacedMethods {
    private ReplacedMethods() {}

    static void warnOfThoseIn(Plan plan) {
        LiveCode.current().replacements().stream()
                .filter(change -> holds(plan, change.earlier()) && !holds(plan, change.current()))
                .filter(change -> !Fingerprint.agree(
                        ValueFingerprint.of(change.earlier()),
                        ValueFingerprint.of(change.current()),
                        Fingerprint.ROUNDING))
                .map(LiveCode.Replacement::variable)
                .distinct()
                .forEach(
                        name -> Watcher.CURRENT
                                .get()
                                .warn(
                                        "This study holds an earlier " + name
                                                + ", which has been replaced since. To use the new one, run the cell that makes the study again."));
    }

    /** A method with further options is another object, but shares the user's code with the one that it came from. */
    private static boolean holds(Plan plan, Object method) {
        var objects = Collections.newSetFromMap(new IdentityHashMap<>());
        objects.add(method);
        objects.addAll(UserObjects.in(method));
        return plan.methods().stream()
                .map(Plan.Variant::method)
                .anyMatch(held ->
                        objects.contains(held) || UserObjects.in(held).stream().anyMatch(objects::contains));
    }
}
