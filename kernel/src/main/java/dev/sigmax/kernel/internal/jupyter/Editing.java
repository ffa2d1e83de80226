package dev.sigmax.kernel.internal.jupyter;

import com.google.gson.JsonObject;
import dev.sigmax.kernel.internal.editor.Completions;
import dev.sigmax.kernel.internal.editor.Readiness;
import dev.sigmax.kernel.internal.eval.Evaluator;
import dev.sigmax.kernel.internal.output.Json;
import java.util.Locale;

/** An editor's request about some code. Jupyter counts positions in code points, and Java in UTF-16 units. */
record Editing(Evaluator evaluator, String code, int cursor) {
    static Editing of(Evaluator evaluator, JsonObject request) {
        String code = Json.text(request, "code", "");
        int length = code.codePointCount(0, code.length());
        int position = Math.max(0, Math.min(length, Json.number(request, "cursor_pos", length)));
        return new Editing(evaluator, code, code.offsetByCodePoints(0, position));
    }

    JsonObject complete() {
        var completions = evaluator.complete(code, cursor);
        int start = code.codePointCount(0, completions.start());
        int end = code.codePointCount(0, cursor);
        var kinds = completions.matches().stream()
                .map(match -> Json.of("start", start, "end", end, "text", match.text(), "type", match.kind()))
                .toList();
        return Json.of(
                "matches",
                completions.matches().stream().map(Completions.Match::text).toList(),
                "cursor_start",
                start,
                "cursor_end",
                end,
                "metadata",
                Json.of("_jupyter_types_experimental", kinds));
    }

    JsonObject inspect() {
        var text = evaluator.inspect(code, cursor);
        return Json.of(
                "found", text.isPresent(),
                "data", text.map(found -> Json.of("text/plain", found)).orElseGet(JsonObject::new),
                "metadata", new JsonObject());
    }

    JsonObject isComplete() {
        var readiness = evaluator.readiness(code);
        var reply = Json.of("status", readiness.name().toLowerCase(Locale.ROOT));
        if (readiness == Readiness.INCOMPLETE) {
            long open = code.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum();
            reply.addProperty("indent", "    ".repeat((int) Math.max(0, open)));
        }
        return reply;
    }
}
