package io.github.ldsmodbus.internal.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.internal.profile.Severity;
import io.github.ldsmodbus.internal.text.Choices;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * What the text of a state file says. In format 1 a line is fields with tabs between, and the last is the CRC-32 of the
 * rest. The first line has the title, the format and its writer's mark. Each other has a key, the state that the route
 * was told, and three fields for each waiting event: its severity, the state after it, and its JSON. Of the lines with
 * one key the last counts. The {@code key=value} lines of a FileStateRepository or of {@code Properties} are read too.
 *
 * @param damaged how many lines could not be read
 * @param foreign whether it is text that is about something else
 */
record StateLines(Collection<Stored> entries, int damaged, boolean foreign) {
    private static final String TITLE = "ldsmodbus alarm state";
    private static final String FORMAT = "1";
    private static final String TAB = "\t";

    /** Differs at each call, so that a writer can tell its own file from another's. */
    static String newHeader() {
        return seal(List.of(TITLE, FORMAT, UUID.randomUUID().toString()));
    }

    static String of(Stored entry) {
        List<String> fields = new ArrayList<>(List.of(StateText.key(entry.id()), StateText.value(entry.told())));
        for (Change change : entry.waiting()) {
            fields.add(Choices.word(change.severity()));
            fields.add(StateText.value(change.state()));
            fields.add(change.event().toString());
        }
        return seal(fields);
    }

    private static String seal(List<String> fields) {
        String content = String.join(TAB, fields) + TAB;
        return content + checksum(content) + "\n";
    }

    private static String checksum(String content) {
        CRC32 crc = new CRC32();
        crc.update(content.getBytes(UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    /** Throws {@link UnsupportedOperationException}, with the number as its message, for a later format. */
    static StateLines read(String text) {
        // A power cut can leave zeros in place of what was written last, and an editor a byte order mark.
        List<String> lines = text.replace('\0', '\n')
                .replaceFirst("^\uFEFF", "")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
        Map<String, Stored> byId = new LinkedHashMap<>();
        int damaged = 0;
        for (String line : lines) {
            try {
                entry(line).ifPresent(entry -> byId.put(entry.id(), entry));
            } catch (IllegalArgumentException e) {
                damaged++;
            }
        }
        byId.values().removeIf(Stored::isEmpty);
        boolean isText = text.chars().noneMatch(c -> c == 0 || c == 0xFFFD);
        return new StateLines(
                byId.values(), damaged, isText && damaged > 0 && lines.stream().noneMatch(StateLines::beginsAsOurs));
    }

    private static boolean beginsAsOurs(String line) {
        return Stream.of(TITLE, StateText.KEY_PREFIX)
                .anyMatch(start -> line.startsWith(start) || start.startsWith(line));
    }

    private static Optional<Stored> entry(String line) {
        int last = line.lastIndexOf(TAB) + 1;
        String[] fields = last == 0 ? line.replace("\\:", ":").split("=", -1) : line.split(TAB, -1);
        if (fields.length < 2 || (last > 0 && !line.substring(last).equals(checksum(line.substring(0, last))))) {
            throw new IllegalArgumentException(line);
        }
        if (fields[0].equals(TITLE)) {
            if (!fields[1].equals(FORMAT)) {
                throw new UnsupportedOperationException(fields[1]);
            }
            return Optional.empty();
        }
        if (!fields[0].startsWith(StateText.KEY_PREFIX)) {
            throw new IllegalArgumentException(line);
        }
        List<Change> waiting = new ArrayList<>();
        for (int i = 2; i + 3 < fields.length; i += 3) {
            Severity severity = Choices.pick("severity", fields[i], Severity.class);
            waiting.add(
                    new Change(AlarmEvent.fromJson(fields[i + 2]), StateText.state(fields[i + 1]), severity, false, 0));
        }
        return Optional.of(new Stored(StateText.id(fields[0]), StateText.state(fields[1]), waiting));
    }
}
