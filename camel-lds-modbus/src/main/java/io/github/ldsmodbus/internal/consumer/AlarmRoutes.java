package io.github.ldsmodbus.internal.consumer;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.internal.alarm.AlarmStore;
import io.github.ldsmodbus.internal.alarm.Alarms;
import io.github.ldsmodbus.internal.alarm.KeyValueStore;
import io.github.ldsmodbus.internal.alarm.StateFile;
import io.github.ldsmodbus.internal.alarm.StateKeeper;
import io.github.ldsmodbus.internal.alarm.WatchedLine;
import io.github.ldsmodbus.internal.option.EmitOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;
import org.apache.camel.spi.ExecutorServiceManager;
import org.apache.camel.spi.StateRepository;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running routes of a component that have {@code emit=alarms}. It opens their stores, and keeps them out of each other's way. */
public final class AlarmRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);

    /** One start of a route. {@code thread} writes its store, if it has one. */
    record Running(
            Alarms alarms,
            @Nullable Path file,
            @Nullable StateRepository<String, String> repository,
            @Nullable ExecutorService thread) {}

    private final List<Running> running = new ArrayList<>();

    /** Those that we started. A FileStateRepository reads its file as it starts and overwrites it as it stops, so it must not outlast its routes. */
    private final Set<StateRepository<String, String>> started = Collections.newSetFromMap(new IdentityHashMap<>());

    synchronized Running start(
            List<WatchedLine> lines,
            EmitOptions.Events options,
            @Nullable StateRepository<String, String> repository,
            ExecutorServiceManager threads) {
        Path file = options.stateFile();
        AlarmStore store = file != null ? open(file) : repository != null ? open(repository) : null;
        ExecutorService thread = store == null ? null : threads.newSingleThreadExecutor(this, "ldsmodbus state");
        try {
            StateKeeper keeper = store == null ? null : new StateKeeper(store, requireNonNull(thread));
            Alarms alarms = new Alarms(lines, options.remind(), options.clearAfter(), keeper);
            warnOfConfusion(alarms, lines);
            Running route = new Running(alarms, file, repository, thread);
            running.add(route);
            return route;
        } catch (RuntimeException e) {
            release(thread, threads);
            throw e;
        }
    }

    private AlarmStore open(Path file) {
        if (running.stream().anyMatch(other -> file.equals(other.file()))) {
            throw new IllegalArgumentException("Another route has the stateFile " + file
                    + ". Give each its own, since the file records what one route has taken.");
        }
        return new StateFile(file);
    }

    private AlarmStore open(StateRepository<String, String> repository) {
        if (!started.contains(repository) && !ServiceHelper.isStarted(repository)) {
            try {
                repository.start();
            } catch (RuntimeException e) {
                throw new IllegalArgumentException(
                        "stateRepository does not start. If it is a file whose last line a crash has cut short, delete that line, or use stateFile.",
                        e);
            }
            started.add(repository);
        }
        return new KeyValueStore(repository::getState, repository::setState);
    }

    synchronized void warnOfConfusion(Alarms alarms, List<WatchedLine> lines) {
        running.stream()
                .flatMap(other -> alarms.idConfusedWith(other.alarms()).stream())
                .findFirst()
                .ifPresent(id -> LOG.warn(
                        "Two sites have an alarm with the id '{}', so the end of one would resolve the other in a pager."
                                + " Give each site its own 'name', at the top of its file.",
                        id));
        lines.stream()
                .flatMap(line -> line.devices().stream())
                .flatMap(device -> Stream.of("kind", "severity").filter(device.tags()::containsKey))
                .distinct()
                .forEach(tag -> LOG.warn(
                        "The tag '{}' hides that key of alarm events. Rename it if a route goes by the alarm's own.",
                        tag));
    }

    synchronized void stop(Running route, ExecutorServiceManager threads) {
        running.remove(route);
        release(route.thread(), threads);
    }

    @SuppressWarnings("ReferenceEquality")
    private void release(@Nullable ExecutorService thread, ExecutorServiceManager threads) {
        if (thread != null) {
            threads.shutdown(thread);
        }
        for (StateRepository<String, String> repository : List.copyOf(started)) {
            if (running.stream().noneMatch(route -> route.repository() == repository)) {
                started.remove(repository);
                try {
                    repository.stop();
                } catch (RuntimeException e) {
                    LOG.warn("The stateRepository did not stop cleanly", e);
                }
            }
        }
    }
}
