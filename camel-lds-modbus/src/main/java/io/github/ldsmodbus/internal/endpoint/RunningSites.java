package io.github.ldsmodbus.internal.endpoint;

import static java.util.Objects.requireNonNull;

import io.github.ldsmodbus.InvalidRequestException;
import io.github.ldsmodbus.internal.site.Site;
import io.github.ldsmodbus.internal.text.Faults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.camel.CamelContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sites that a component's routes run. They start, stop and are reloaded one at a time. */
public final class RunningSites {
    private static final Logger LOG = LoggerFactory.getLogger(RunningSites.class);

    /** The names of devices, and how many consumers and producers the change has reached. */
    public record Changes(Set<String> added, Set<String> changed, Set<String> removed, int users) {}

    /** {@code readsAnew} says that it has read the files itself, as a route does. */
    private record Running(SiteLoader loader, SiteOptions site, boolean readsAnew) {}

    private final Map<SiteUser, Running> users = new LinkedHashMap<>();

    /** By site, the version that was last taken up. It is read without the lock, which a reload may hold for a while. */
    private final Map<String, SiteFiles> latest = new ConcurrentHashMap<>();

    /**
     * A route that is starting gets the site as its files are now. Anything else, such as a {@code toD}, gets the version that
     * is running, so that a file which is being edited cannot keep a valve from closing.
     */
    public SiteOptions load(SiteLoader loader) {
        SiteFiles running = isRouteStarting(loader) ? null : latest.get(loader.key);
        return running == null ? loadAnew(loader) : loader.load(running);
    }

    /** A route's start can fail for all to see. A node that takes the lead under {@code master:} would just watch nothing. */
    private static SiteOptions loadAnew(SiteLoader loader) {
        try {
            return loader.load(loader.newFiles());
        } catch (IllegalArgumentException e) {
            SiteOptions last = loader.last();
            if (last == null || isRouteStarting(loader)) {
                throw e;
            }
            LOG.error(
                    "{} runs its site as it last read it. Mend the file, and reload it. {}",
                    loader.endpoint,
                    e.getMessage());
            return last;
        }
    }

    private static boolean isRouteStarting(SiteLoader loader) {
        CamelContext context = loader.endpoint.getCamelContext();
        return !context.isStarted()
                || context.getRouteController().isStartingRoutes()
                || context.getCamelContextExtension().isSetupRoutes();
    }

    /** Starts a user on its site. {@code consumes} is true for a {@code from()}, which {@code master:} starts at any time. */
    public synchronized <U extends SiteUser> U join(
            SiteLoader loader, boolean consumes, Function<SiteOptions, U> start) {
        boolean anew = consumes || isRouteStarting(loader);
        SiteOptions site = anew ? loadAnew(loader) : load(loader);
        U user = start.apply(site);
        users.put(user, new Running(loader, site, anew));
        if (anew) {
            latest.put(loader.key, site.files());
        }
        return user;
    }

    /** No reload reaches the user once this has returned. */
    public synchronized void leave(SiteUser user) {
        Running left = users.remove(user);
        if (left != null && on(left.loader().key).values().stream().noneMatch(Running::readsAnew)) {
            latest.remove(left.loader().key);
        }
    }

    private Map<SiteUser, Running> on(String key) {
        Map<SiteUser, Running> some = new LinkedHashMap<>(users);
        some.values().removeIf(running -> !running.loader().key.equals(key));
        return some;
    }

    /** Takes all users of a site to its files as they are now, or else none of them. */
    public synchronized Changes reload(SiteLoader caller) {
        Map<SiteUser, Running> before = on(caller.key);
        Map<SiteUser, Running> after = new LinkedHashMap<>();
        SiteFiles files = caller.newFiles();
        try {
            if (before.isEmpty()) {
                caller.load(files);
            }
            List<SiteUser.Move> moves = new ArrayList<>();
            before.forEach((user, running) -> moves.add(prepare(user, running, files, after)));
            carryOut(moves, before);
        } catch (IllegalArgumentException e) {
            String message = "The site " + caller.location + " was not reloaded, and runs as before. " + e.getMessage();
            LOG.warn(message);
            throw new InvalidRequestException("site:" + caller.location, -1, message, null);
        }
        users.keySet().removeAll(before.keySet());
        users.putAll(after);
        latest.computeIfPresent(caller.key, (key, old) -> files);
        Changes changes =
                new Changes(new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>(), before.size());
        after.forEach((user, running) -> compare(
                requireNonNull(before.get(user)).site().site(), running.site().site(), changes));
        LOG.info(
                "The site {} was reloaded for {} consumers and producers. Devices added: {}, changed: {}, removed: {}.",
                caller.location,
                before.size(),
                changes.added().size(),
                changes.changed().size(),
                changes.removed().size());
        return changes;
    }

    private static SiteUser.Move prepare(
            SiteUser user, Running running, SiteFiles files, Map<SiteUser, Running> after) {
        try {
            SiteOptions site = running.loader().load(files);
            SiteUser.Move move = user.moveTo(site);
            after.put(user, new Running(running.loader(), site, running.readsAnew()));
            return move;
        } catch (Faults.Found inTheFile) {
            throw inTheFile;
        } catch (IllegalArgumentException e) {
            SiteUser.Move instead = user.giveUp();
            if (instead == null) {
                throw new IllegalArgumentException(
                        running.loader().endpoint + " could not run on it: " + e.getMessage(), e);
            }
            return instead;
        }
    }

    /** Only taking a line shows whether another route holds it with other settings, or its TCP port is taken. */
    private static void carryOut(List<SiteUser.Move> moves, Map<SiteUser, Running> before) {
        moves.forEach(move -> move.release().run());
        try {
            moves.forEach(move -> move.acquire().run());
        } catch (RuntimeException e) {
            List<SiteUser.Move> back = new ArrayList<>();
            before.forEach((user, running) -> back.add(user.moveTo(running.site())));
            back.forEach(move -> move.release().run());
            back.forEach(RunningSites::takeBack);
            throw e;
        }
        moves.forEach(move -> move.commit().run());
    }

    private static void takeBack(SiteUser.Move move) {
        try {
            move.acquire().run();
        } catch (RuntimeException e) {
            LOG.error("A line could not be taken back after a reload that failed. Mend this, and reload again.", e);
        }
        move.commit().run();
    }

    private static void compare(Site before, Site after, Changes changes) {
        Map<String, List<?>> old = byDevice(before);
        byDevice(after).forEach((name, device) -> {
            List<?> was = old.remove(name);
            if (!device.equals(was)) {
                (was == null ? changes.added() : changes.changed()).add(name);
            }
        });
        changes.removed().addAll(old.keySet());
    }

    /** A device has changed if anything that is said of it, its line or its site has. */
    private static Map<String, List<?>> byDevice(Site site) {
        Map<String, List<?>> devices = new LinkedHashMap<>();
        for (Site.Line line : site.lines()) {
            line.devices()
                    .forEach(device -> devices.put(
                            device.name(), Arrays.asList(site.name(), line.name(), line.options(), device)));
        }
        return devices;
    }
}
