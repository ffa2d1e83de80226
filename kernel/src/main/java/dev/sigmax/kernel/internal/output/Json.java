package dev.sigmax.kernel.internal.output;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import org.jspecify.annotations.Nullable;

/** Short ways to write and read JSON objects. */
public final class Json {
    private static final Gson GSON = new GsonBuilder().serializeNulls().create();

    private Json() {}

    /** An object of names and values, in turn. */
    public static JsonObject of(@Nullable Object... namesAndValues) {
        return with(new JsonObject(), namesAndValues);
    }

    /** Adds names and values, in turn, to an object. */
    public static JsonObject with(JsonObject object, @Nullable Object... namesAndValues) {
        for (int k = 0; k < namesAndValues.length; k += 2) {
            object.add(String.valueOf(namesAndValues[k]), GSON.toJsonTree(namesAndValues[k + 1]));
        }
        return object;
    }

    /** A member that may be missing or null. */
    public static String text(JsonObject object, String name, String otherwise) {
        return has(object, name) ? object.get(name).getAsString() : otherwise;
    }

    /** A member that may be missing or null. */
    public static int number(JsonObject object, String name, int otherwise) {
        return has(object, name) ? object.get(name).getAsInt() : otherwise;
    }

    /** A member that may be missing or null. */
    public static boolean flag(JsonObject object, String name, boolean otherwise) {
        return has(object, name) ? object.get(name).getAsBoolean() : otherwise;
    }

    private static boolean has(JsonObject object, String name) {
        return object.has(name) && !object.get(name).isJsonNull();
    }
}
