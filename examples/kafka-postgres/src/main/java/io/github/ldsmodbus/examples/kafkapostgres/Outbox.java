package io.github.ldsmodbus.examples.kafkapostgres;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Reading;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Header;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/** The folder in which readings and alarm events wait for Kafka. Camel's file component picks and deletes the files. */
public final class Outbox extends ServiceSupport {
    /** Each has a state file of its own in alarms/. */
    static final List<String> ALARM_ROUTES = List.of("site", "js-dw", "lds2000");

    /** Camel's file component would take a path with one of these for another folder, and never send anything. */
    private static final Pattern MISREAD = Pattern.compile("[?\\\\]|%\\p{XDigit}{2}");

    private static final Pattern NAME = Pattern.compile("((\\d{16})-.*\\.json)(\\.tmp)?");
    /** Far more than any reading, and little enough to hold in memory. */
    private static final long LARGEST_FILE = 16 << 20;

    /** A file that cannot be read or understood, whatever the reason. It is no fault of Kafka's. */
    public static final class DamagedFileException extends Exception {
        private static final long serialVersionUID = 1;

        DamagedFileException(String message) {
            super(message);
        }
    }

    private final Path directory;
    private final String node;
    private final DurableFile.Disk disk;
    private final OutboxSpace space;
    private final LossLog losses;
    /** Files are numbered, not dated: a clock can be set back. */
    private long number;

    private @Nullable FileChannel lockFile;

    public Outbox(String directory, String node, int megabytes) {
        this(Path.of(directory), node, megabytes, DurableFile.REAL_DISK);
    }

    Outbox(Path directory, String node, int megabytes, DurableFile.Disk disk) {
        Matcher misread = MISREAD.matcher(directory.toString().replace(File.separatorChar, '/'));
        if (misread.find()) {
            throw new IllegalArgumentException(
                    "outbox.directory cannot contain '" + misread.group() + "': " + directory);
        }
        this.directory = directory;
        this.node = node;
        this.disk = disk;
        this.space = new OutboxSpace(directory, megabytes);
        this.losses = new LossLog(directory);
    }

    @Override
    protected synchronized void doStart() throws IOException {
        lockFile = FileChannel.open(Files.createDirectories(directory).resolve(".lock"), CREATE, WRITE);
        if (lockFile.tryLock() == null) {
            throw new IOException("Another process uses " + directory + ". Give each its own outbox.directory.");
        }
        takeOverFiles();
        takeOverAlarmStates();
        space.count();
    }

    private void takeOverFiles() throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
            for (Path file : files) {
                Matcher name = NAME.matcher(file.getFileName().toString());
                if (name.matches()) {
                    number = Math.max(number, Long.parseLong(name.group(2)));
                    // A crash left this file. It is sent if it is whole, and otherwise rejected and logged.
                    if (name.group(3) != null) {
                        Files.move(file, file.resolveSibling(name.group(1)));
                    }
                }
            }
        }
    }

    /** An earlier release kept open alarms as properties. The option stateFile opens those, but writes another format. */
    private void takeOverAlarmStates() throws IOException {
        for (String route : ALARM_ROUTES) {
            Path earlier = directory.resolve("alarms").resolve(route + ".properties");
            if (Files.exists(earlier)) {
                Files.move(earlier, earlier.resolveSibling(route + ".state"), ATOMIC_MOVE);
            }
        }
    }

    /** Writes a reading. One that finds no room is counted and given up, because polling must go on. */
    public synchronized void addReading(Reading reading) {
        UUID id = UUID.randomUUID();
        try {
            write(id, Envelope.of(id, node, reading), false);
            losses.readingWritten();
        } catch (IOException e) {
            losses.readingLost(e);
        }
    }

    /** Writes an alarm event. One that finds no room fails, so that the component sends it again. */
    public synchronized void addEvent(AlarmEvent event) throws IOException {
        UUID id = UUID.randomUUID();
        try {
            write(id, Envelope.of(id, node, event), true);
        } catch (IOException e) {
            losses.failed(e);
            // The component logs this once for each outage, and a full disk is no bug to trace.
            e.setStackTrace(new StackTraceElement[0]);
            throw e;
        }
    }

    private void write(UUID id, byte[] content, boolean alarm) throws IOException {
        space.require(content.length, alarm);
        String name = String.format(Locale.ROOT, "%016d-%s.json", ++number, id);
        DurableFile.write(disk, directory.resolve(name), content);
        space.added(content.length);
    }

    /** Makes the exchange's file into a Kafka record. */
    public void load(Exchange exchange) throws DamagedFileException {
        Path file = directory.resolve(exchange.getMessage().getHeader(Exchange.FILE_NAME, String.class));
        try {
            if (Files.size(file) > LARGEST_FILE) {
                throw new IOException("it is too large to be a reading");
            }
            byte[] content = Files.readAllBytes(file);
            exchange.getMessage().setHeader(KafkaConstants.KEY, Envelope.key(content));
            exchange.getMessage().setBody(content);
        } catch (IOException e) {
            throw new DamagedFileException(OutageLog.causeOf(e).replaceAll("\\p{Cntrl}", " "));
        }
    }

    /** Gives back the space of a file that Kafka has acknowledged. */
    public synchronized void sent(@Header(Exchange.FILE_LENGTH) long bytes) {
        space.removed(bytes);
    }

    /** Sets a file aside. It is moved, not copied, since it may be unreadable and the disk may be full. */
    public synchronized void reject(@Header(Exchange.FILE_NAME) String name) throws IOException {
        Path file = directory.resolve(name);
        long bytes = file.toFile().length();
        Files.move(file, Files.createDirectories(directory.resolve("rejected")).resolve(name), REPLACE_EXISTING);
        space.removed(bytes);
    }

    @Override
    protected void doStop() throws IOException {
        if (lockFile != null) {
            lockFile.close();
        }
    }
}
