package dev.sigmax.kernel.internal.eval;

import java.util.List;

/** Why some code did not run to its end, in the words that the user sees. */
public final class Failure extends RuntimeException {
    /** The name of the failure of code that was asked to stop. */
    public static final String INTERRUPTED = "Interrupted";

    private static final long serialVersionUID = 1;

    private final String name;
    private final String[] details;

    /**
     * @param name the kind of failure, such as an exception's simple name
     * @param details the lines that say where it happened
     */
    public Failure(String name, String message, List<String> details) {
        super(message, null, false, false);
        this.name = name;
        this.details = details.toArray(String[]::new);
    }

    static Failure interrupted() {
        return new Failure(INTERRUPTED, "Stopped at your request. The variables are kept.", List.of());
    }

    /** The kind of failure. */
    public String name() {
        return name;
    }

    /** The sentence that explains it, which may be empty. */
    public String message() {
        return String.valueOf(getMessage());
    }

    /** The name and the message. */
    public String headline() {
        return message().isEmpty() ? name : name + ": " + message();
    }

    /** The lines that say where it happened. */
    public List<String> details() {
        return List.of(details);
    }

    /** The headline and the details, as a terminal shows them. */
    public String report() {
        return (headline() + "\n" + String.join("\n", details)).stripTrailing();
    }
}
