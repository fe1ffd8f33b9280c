package io.github.ldsmodbus.internal.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The option {@code stateFile}. A change adds {@linkplain StateLines a line}, and what is there is only ever replaced by
 * a whole new file. It takes no lock, which a hung node would hold against its successor. Instead, a file that is not as
 * it was left is written anew.
 */
public final class StateFile implements AlarmStore {
    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);

    /** Blanks at the end of the file, which later lines overwrite. So a disk that has filled up still takes a leak. */
    private static final String RESERVE = " ".repeat(64 * 1024);

    /** Outdated lines may take as much room as the others, and this much more. */
    private static final int SLACK = 256 * 1024;

    private static final int MARK_BYTES = 64;

    private final Path file;
    private final Map<String, String> lines = new LinkedHashMap<>();
    private long linesLength;
    /** How the file began when it was last read or written. */
    private byte[] mark = new byte[0];

    private long end;
    private boolean claimed;
    private boolean warned;

    public StateFile(Path path) {
        this.file = realPath(path);
    }

    /** A link must stay a link when the file is replaced. */
    private static Path realPath(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThereYet) {
            return path;
        }
    }

    /** Throws {@link IllegalArgumentException} rather than have something overwritten that may be of use. */
    @Override
    public Collection<Stored> load(Collection<String> ids) {
        if (!Files.exists(file)) {
            return List.of();
        }
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException(this + " is a folder or a device. Give the path of a file.");
        }
        try {
            return load(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new IllegalArgumentException(this + " cannot be read: " + e + ". Check its permissions.", e);
        } catch (UnsupportedOperationException e) {
            throw new IllegalArgumentException(
                    this + " has format " + e.getMessage() + ", which is that of a later version. Use that version, or"
                            + " move the file away.",
                    e);
        }
    }

    private Collection<Stored> load(byte[] bytes) {
        StateLines content = StateLines.read(new String(bytes, UTF_8));
        if (content.foreign()) {
            throw new IllegalArgumentException(this + " holds something else than alarms. Give another path.");
        }
        if (content.damaged() > 0) {
            LOG.warn(
                    "{} has damaged lines, which are left out: {}. Alarms that are active are sent again, but one that"
                            + " has ended may stay open in the pager. {}",
                    this,
                    content.damaged(),
                    keepCopy());
        }
        content.entries().forEach(this::note);
        int length = bytes.length;
        while (length > 0 && bytes[length - 1] == ' ') {
            length--;
        }
        left(bytes, length);
        return content.entries();
    }

    private String keepCopy() {
        try {
            return "A copy is in " + Files.copy(file, beside(".damaged"), REPLACE_EXISTING) + ".";
        } catch (IOException e) {
            return "No copy could be kept: " + e;
        }
    }

    private String note(Stored entry) {
        String line = StateLines.of(entry);
        String before = entry.isEmpty() ? lines.remove(entry.id()) : lines.put(entry.id(), line);
        linesLength += (entry.isEmpty() ? 0 : line.length()) - (before == null ? 0 : before.length());
        return line;
    }

    @Override
    public void save(Collection<Stored> changed) throws IOException {
        // The line before may be torn.
        StringBuilder news = new StringBuilder("\n");
        changed.forEach(entry -> news.append(note(entry)));
        boolean asLeft = isAsLeft();
        if (claimed && asLeft && changed.isEmpty()) {
            return;
        }
        if (claimed && !asLeft && !warned) {
            warned = true;
            LOG.warn("{} was changed or deleted, and is written anew. No two routes may use one file at a time.", this);
        }
        if (claimed && asLeft && end <= 2 * linesLength + SLACK) {
            append(news.toString());
            return;
        }
        try {
            replace();
        } catch (IOException noRoom) {
            if (!asLeft) {
                throw noRoom;
            }
            append(news.toString());
        }
        claimed = true;
    }

    private boolean isAsLeft() throws IOException {
        if (mark.length == 0 || !Files.exists(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(mark, in.readNBytes(mark.length)) && Files.size(file) >= end;
        }
    }

    private void left(byte[] content, int length) {
        mark = Arrays.copyOf(content, Math.min(length, MARK_BYTES));
        end = length;
    }

    private void append(String news) throws IOException {
        try (FileChannel channel = FileChannel.open(file, WRITE)) {
            try {
                write(channel.position(end), news.getBytes(UTF_8));
            } finally {
                // What a failed write has left must not come to stand after later lines.
                end = channel.position();
            }
            reserve(channel);
            channel.force(false);
        }
    }

    private void replace() throws IOException {
        byte[] content = (StateLines.newHeader() + String.join("", lines.values())).getBytes(UTF_8);
        Path folder = requireNonNull(file.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path unfinished = beside(".tmp");
        try {
            try (FileChannel channel = FileChannel.open(unfinished, CREATE, TRUNCATE_EXISTING, WRITE)) {
                write(channel, content);
                reserve(channel);
                channel.force(false);
            }
            Files.move(unfinished, file, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(unfinished);
        }
        left(content, content.length);
        try (FileChannel names = FileChannel.open(folder, READ)) {
            names.force(true);
        } catch (IOException e) {
            // Windows cannot open a folder.
        }
    }

    private static void reserve(FileChannel channel) {
        try {
            if (channel.size() - channel.position() < RESERVE.length() / 2) {
                write(channel.position(channel.size()), RESERVE.getBytes(UTF_8));
            }
        } catch (IOException full) {
            // The lines themselves have found room.
        }
    }

    private static void write(FileChannel channel, byte[] bytes) throws IOException {
        for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
            channel.write(rest);
        }
    }

    private Path beside(String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    @Override
    public boolean keepsEvents() {
        return true;
    }

    @Override
    public String toString() {
        return "The stateFile " + file;
    }
}
