package dev.sigmax.kernel.internal.source;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.sigmax.base.SigmaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A notebook in Jupyter's format, version 4. Whatever else the file holds is kept as it is. */
public final class NotebookFile {
    private final String name;
    private final JsonObject json;

    /** Parses a file's text, and checks all that is needed to run it. */
    public NotebookFile(Source file) {
        name = file.name();
        try {
            json = JsonParser.parseString(file.text()).getAsJsonObject();
            if (!json.has("nbformat") || json.get("nbformat").getAsInt() != 4 || !json.has("cells")) {
                throw new JsonParseException("another version");
            }
            for (var cell : cells()) {
                if (!cell.has("cell_type") || !cell.has("source")) {
                    throw new JsonParseException("an incomplete cell");
                }
                isCode(cell);
                text(cell);
                hasTag(cell, "");
            }
            metadata(json);
        } catch (JsonParseException
                | IllegalStateException
                | UnsupportedOperationException
                | ClassCastException
                | NumberFormatException e) {
            throw new SigmaxException(
                    name + " is not a notebook in format 4: open it in JupyterLab and save it again.", e);
        }
    }

    /** The whole document. Changes to it, and to its cells, are changes to this notebook. */
    public JsonObject json() {
        return json;
    }

    /** The cells of all kinds, in order. */
    public List<JsonObject> cells() {
        return json.getAsJsonArray("cells").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    /** The code of a cell, named by its number among the code cells. */
    public Source source(JsonObject cell, int number) {
        return new Source(name + ", cell " + number, text(cell));
    }

    public List<Source> codeCells() {
        var sources = new ArrayList<Source>();
        cells().stream().filter(NotebookFile::isCode).forEach(cell -> sources.add(source(cell, sources.size() + 1)));
        return sources;
    }

    /** Whether a cell holds code. */
    public static boolean isCode(JsonObject cell) {
        return cell.get("cell_type").getAsString().equals("code");
    }

    /** Whether a cell carries a tag. */
    public static boolean hasTag(JsonObject cell, String tag) {
        JsonArray tags = metadata(cell).getAsJsonArray("tags");
        return tags != null
                && tags.asList().stream().anyMatch(one -> one.getAsString().equals(tag));
    }

    /** The metadata of a notebook or a cell, which is made if there is none. */
    public static JsonObject metadata(JsonObject owner) {
        if (!owner.has("metadata")) {
            owner.add("metadata", new JsonObject());
        }
        return owner.getAsJsonObject("metadata");
    }

    private static String text(JsonObject cell) {
        var source = cell.get("source");
        return source.isJsonArray()
                ? source.getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsString)
                        .collect(Collectors.joining())
                : source.getAsString();
    }
}
