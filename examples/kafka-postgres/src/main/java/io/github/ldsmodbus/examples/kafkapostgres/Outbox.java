package io.github.ldsmodbus.examples.kafkapostgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.ldsmodbus.Reading;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Header;
import org.apache.camel.Message;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/** The names and contents of the outbox's files. Camel's file component writes, sends and deletes them. */
public final class Outbox extends ServiceSupport {
    private static final Pattern NAME = Pattern.compile("((\\d{16})-.*\\.json)(\\.tmp)?");
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path directory;
    private final String node;
    /** Files are numbered, not dated: a clock can be set back. */
    private final AtomicLong number = new AtomicLong();

    private @Nullable FileChannel lockFile;

    public Outbox(String directory, String node) {
        this.directory = Path.of(directory);
        this.node = node;
    }

    @Override
    protected void doStart() throws IOException {
        lockFile = FileChannel.open(Files.createDirectories(directory).resolve(".lock"), CREATE, WRITE);
        if (lockFile.tryLock() == null) {
            throw new IOException("Another process uses " + directory + ". Give each its own outbox.directory.");
        }
        takeOverFiles();
    }

    private void takeOverFiles() throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
            for (Path file : files) {
                Matcher name = NAME.matcher(file.getFileName().toString());
                if (name.matches()) {
                    number.accumulateAndGet(Long.parseLong(name.group(2)), Math::max);
                    // Left by a crash. If it is whole it is sent, and if not it is rejected aloud.
                    if (name.group(3) != null) {
                        Files.move(file, file.resolveSibling(name.group(1)));
                    }
                }
            }
        }
    }

    /** Gives a reading its id, and makes it the content of the next file. */
    public void wrap(Exchange exchange) {
        Message message = exchange.getMessage();
        UUID id = UUID.randomUUID();
        String content = "{\"id\":\"%s\",\"node\":%s,\"reading\":%s}\n"
                .formatted(id, new TextNode(node), message.getBody(Reading.class));
        message.setBody(content.getBytes(UTF_8));
        message.setHeader(
                Exchange.FILE_NAME, String.format(Locale.ROOT, "%016d-%s.json", number.incrementAndGet(), id));
    }

    /** Makes a file outlast a power cut. The file component has an option forceWrites, but does not act on it. */
    public void sync(@Header(Exchange.FILE_NAME) String name) throws IOException {
        try (FileChannel file = FileChannel.open(directory.resolve(name), WRITE)) {
            file.force(true);
        } catch (NoSuchFileException alreadySent) {
            return;
        }
        // Windows cannot open a directory.
        if (File.separatorChar == '/') {
            try (FileChannel names = FileChannel.open(directory, READ)) {
                names.force(true);
            }
        }
    }

    /** The Kafka key of a file's content. It names the device, whose readings so share a partition and an order. */
    public String key(byte[] content) throws IOException {
        JsonNode envelope = JSON.readTree(content);
        return field(envelope, "/node") + "|" + field(envelope, "/reading/port") + "|"
                + field(envelope, "/reading/address");
    }

    private static String field(JsonNode envelope, String pointer) throws JsonParseException {
        JsonNode value = envelope.at(pointer);
        if (!value.isValueNode()) {
            throw new JsonParseException("it is not a spooled reading: it has no " + pointer);
        }
        return value.asText();
    }

    @Override
    protected void doStop() throws IOException {
        if (lockFile != null) {
            lockFile.close();
        }
    }
}
