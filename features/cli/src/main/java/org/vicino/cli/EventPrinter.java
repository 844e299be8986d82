package org.vicino.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Alert;
import org.vicino.app.Event;
import org.vicino.app.dialogue.Words;
import org.vicino.app.files.RecordJson;

/**
 * Prints what a running client tells: as sentences, or as one JSON object to a line.
 *
 * @param anyone whether strangers are asked about anyway, and so need no answer
 */
record EventPrinter(boolean json, boolean anyone, PrintWriter out, Consumer<String> note) {
    private static final int MOST_NAMED = 5;

    void print(Event event) {
        if (event instanceof Event.Alerted alerted) {
            Alert alert = alerted.alert();
            boolean near = alert.change() == Alert.Change.CAME_NEAR;
            Instant time = alert.answer().time().truncatedTo(ChronoUnit.SECONDS);
            say(
                    "alert",
                    Map.of("buddy", alert.buddy(), "alert", near ? "near" : "left", "time", time),
                    Words.time(time, time) + "  " + alert.buddy() + (near ? " is near." : " has left."));
        } else if (event instanceof Event.Answered answered) {
            JsonArray all = new JsonArray();
            answered.answers().forEach(answer -> all.add(NearbyCommand.json(answer)));
            emit("answers", Map.of(), fields -> fields.add("answers", all));
        } else if (event instanceof Event.Requested requested) {
            emit("requests", requested);
            List<Address> fresh = anyone ? List.of() : requested.fresh();
            fresh.stream()
                    .limit(MOST_NAMED)
                    .forEach(stranger -> note.accept(stranger + " shares with you. " + StatusCommand.ANSWER_REQUESTS));
            if (fresh.size() > MOST_NAMED) {
                note.accept("And " + (fresh.size() - MOST_NAMED) + " more. 'vicino status' lists all requests.");
            }
        } else if (event instanceof Event.Messaged message) {
            emit("message", message);
        } else if (event instanceof Event.Failed failed) {
            problem(failed.problem());
        } else if (event instanceof Event.Recovered) {
            emit("recovered", Map.of());
            note.accept("The server answers again.");
        }
    }

    void problem(VicinoException problem) {
        emit("problem", Map.of("kind", problem.kind(), "outage", problem.isOutage(), "message", problem.getMessage()));
        boolean absent = List.of(VicinoException.Kind.UNREACHABLE, VicinoException.Kind.NO_SERVICE)
                .contains(problem.kind());
        note.accept(absent ? problem.getMessage() + " Vicino keeps trying." : ExitCodes.explain(problem));
    }

    /** Prints the sentence in place of the event, unless JSON is wanted. */
    void say(String event, Object fields, String sentence) {
        emit(event, fields);
        if (!json) {
            out.println(sentence);
        }
    }

    void emit(String event, Object fields) {
        emit(event, fields, more -> {});
    }

    private void emit(String event, Object fields, Consumer<JsonObject> more) {
        if (json) {
            JsonObject line = new JsonObject();
            line.addProperty("event", event);
            JsonParser.parseString(RecordJson.writeForScripts(fields))
                    .getAsJsonObject()
                    .asMap()
                    .forEach(line::add);
            more.accept(line);
            out.println(line);
        }
    }
}
