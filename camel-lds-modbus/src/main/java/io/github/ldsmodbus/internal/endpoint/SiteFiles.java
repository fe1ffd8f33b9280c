package io.github.ldsmodbus.internal.endpoint;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.ldsmodbus.internal.profile.Profiles;
import io.github.ldsmodbus.internal.text.FileKind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One version of a site: its file, its profiles and its placeholders, each read once. So all who load from it get the same. */
public final class SiteFiles {
    private final Profiles.Opener opener;
    private final UnaryOperator<String> placeholders;
    private final Map<String, Optional<byte[]>> files = new ConcurrentHashMap<>();
    private final Map<String, String> texts = new ConcurrentHashMap<>();

    SiteFiles(Profiles.Opener opener, UnaryOperator<String> placeholders) {
        this.opener = opener;
        this.placeholders = placeholders;
    }

    @Nullable
    InputStream open(String location) throws IOException {
        return bytes(location).map(ByteArrayInputStream::new).orElse(null);
    }

    private Optional<byte[]> bytes(String location) throws IOException {
        if (!files.containsKey(location)) {
            try (InputStream in = opener.open(location)) {
                // One byte more than any file may have, so that its reader can refuse it.
                files.putIfAbsent(
                        location,
                        in == null ? Optional.empty() : Optional.of(in.readNBytes(FileKind.SITE.maxBytes() + 1)));
            }
        }
        return requireNonNull(files.get(location));
    }

    /** A text whose placeholder has no value stays as it is. */
    String resolve(String text) {
        return texts.computeIfAbsent(text, absent -> requireNonNullElse(placeholders.apply(text), text));
    }

    /** Whether all that was read of an earlier version is still the same. */
    boolean agreesWith(SiteFiles earlier) {
        try {
            for (Map.Entry<String, Optional<byte[]>> file : earlier.files.entrySet()) {
                if (!Arrays.equals(
                        bytes(file.getKey()).orElse(null), file.getValue().orElse(null))) {
                    return false;
                }
            }
            return earlier.texts.keySet().stream()
                    .allMatch(text -> resolve(text).equals(earlier.resolve(text)));
        } catch (IOException | RuntimeException e) {
            // Loading the site tells of it, with its place in the file.
            return false;
        }
    }
}
