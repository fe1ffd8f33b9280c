package io.github.ldsmodbus.examples.recipes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.util.json.JsonObject;

/** The Events API v2 as PagerDuty documents it. Its limits in characters are taken as bytes, which is stricter. */
final class MockPagerDuty {

    static final String ROUTING_KEY = "0123456789abcdef0123456789abcdef";

    /** The payload of each trigger that opened an alert, and so paged someone. */
    final List<JsonObject> pages = new CopyOnWriteArrayList<>();

    final Set<String> open = ConcurrentHashMap.newKeySet();

    int enqueue(Receiver.Request request) {
        JsonObject event = request.json();
        if (!fits(request.body(), 512_000)
                || !ROUTING_KEY.equals(event.get("routing_key"))
                || !fits(event.get("dedup_key"), 255)) {
            return 400;
        }
        String key = event.getString("dedup_key");
        if ("resolve".equals(event.get("event_action"))) {
            open.remove(key);
            return 202;
        }
        if ("trigger".equals(event.get("event_action"))
                && event.get("payload") instanceof JsonObject payload
                && isValid(payload)) {
            if (open.add(key)) {
                pages.add(payload);
            }
            return 202;
        }
        return 400;
    }

    private static boolean isValid(JsonObject payload) {
        return fits(payload.get("summary"), 1024)
                && fits(payload.get("source"), 1024)
                && payload.get("severity") instanceof String severity
                && Set.of("critical", "error", "warning", "info").contains(severity)
                && payload.getOrDefault("custom_details", Map.of()) instanceof Map
                && (!payload.containsKey("timestamp") || isTime(payload.getString("timestamp")));
    }

    private static boolean fits(Object value, int bytes) {
        return value instanceof String text
                && !text.isBlank()
                && UTF_8.newEncoder().canEncode(text)
                && text.getBytes(UTF_8).length <= bytes;
    }

    private static boolean isTime(String text) {
        try {
            var unused = OffsetDateTime.parse(text);
            return true;
        } catch (DateTimeParseException e) {
            return false;
        }
    }
}
