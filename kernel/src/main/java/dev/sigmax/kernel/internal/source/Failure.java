package dev.sigmax.kernel.internal.source;

import java.util.List;

/** Why some code did not run to its end, in the words that the user sees. */
public final class Failure extends RuntimeException {
    /** The name of the failure of code that was asked to stop. */
    public static final String INTERRUPTED = "Interrupted";

    private static final long serialVersionUID = 1;
    private static final int STATUS_AFTER_SIGINT = 130;

    /** The name of the failure of code that called {@code System.exit}. */
    public static final String EXIT = "SystemExit";

    private final String name;
    private final String[] details;
    private final int status;

    /**
     * @param name the kind of failure, such as an exception's simple name
     * @param details the lines that say where it happened
     */
    public Failure(String name, String message, List<String> details) {
        this(name, message, details, 1);
    }

    public Failure(String name, String message, List<String> details, int status) {
        super(message, null, false, false);
        this.status = status;
        this.name = name;
        this.details = details.toArray(String[]::new);
    }

    /** A failure that belongs to one line. */
    public static Failure at(Place place, String name, String message) {
        return new Failure(name, message, place.quoted());
    }

    public static Failure interrupted() {
        return new Failure(
                INTERRUPTED, "Stopped at your request. The variables are kept.", List.of(), STATUS_AFTER_SIGINT);
    }

    /** Whether the code called {@code System.exit}, which a script may do and a kernel refuses. */
    public boolean isExit() {
        return name.equals(EXIT);
    }

    /** The exit status of a script that ends so. */
    public int status() {
        return status;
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
