package io.github.ldsmodbus.internal.endpoint;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.apache.camel.Endpoint;
import org.apache.camel.Service;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;

/**
 * A producer or a read on demand on a site. It is made anew at each start, and when a reload changes its device or its line.
 *
 * @param <P> what it is made from; equal if nothing that concerns it has changed
 */
public final class Replaceable<P, S extends Service> implements SiteUser {
    private final RunningSites sites;
    private final SiteLoader loader;
    private final Function<SiteOptions, P> plan;
    private final Function<P, S> make;

    private @Nullable P planned;
    private @Nullable S held;
    private volatile @Nullable S current;
    private volatile boolean started;

    /** Throws at once if it could not start. */
    public Replaceable(RunningSites sites, SiteLoader loader, Function<SiteOptions, P> plan, Function<P, S> make) {
        this.sites = sites;
        this.loader = loader;
        this.plan = plan;
        this.make = make;
        var unused = plan.andThen(make).apply(sites.load(loader));
    }

    public void start() {
        sites.join(loader, false, site -> {
            Move move = moveTo(site);
            move.acquire().run();
            move.commit().run();
            started = true;
            return this;
        });
    }

    /** A message that comes during a reload waits for it. One for a device that has gone fails with the reason. */
    public S current() {
        S service = current;
        if (service != null) {
            return service;
        }
        synchronized (sites) {
            if (current == null && started) {
                start();
            }
            return requireNonNull(current, "It has not been started");
        }
    }

    public void stop() {
        synchronized (sites) {
            started = false;
            sites.leave(this);
        }
        release();
    }

    @Override
    public Move moveTo(SiteOptions site) {
        P next = plan.apply(site);
        if (next.equals(planned) && current != null) {
            return Move.NONE;
        }
        S service = make.apply(next);
        return new Move(
                this::release,
                () -> {
                    service.start();
                    held = service;
                },
                () -> {
                    planned = next;
                    current = held;
                });
    }

    /** One that a template or a {@code toD} has left in its cache may never be used again. */
    @Override
    public @Nullable Move giveUp() {
        Endpoint endpoint = loader.endpoint;
        boolean inRoute = endpoint.getCamelContext().getEndpointRegistry().isStatic(endpoint.getEndpointUri());
        return inRoute ? null : new Move(this::release, () -> {}, () -> {});
    }

    private void release() {
        S ending = held;
        current = null;
        held = null;
        ServiceHelper.stopService(ending);
    }
}
