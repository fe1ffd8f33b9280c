package io.github.ldsmodbus.internal.monitor;

import io.github.ldsmodbus.internal.bus.LineClient;
import io.github.ldsmodbus.internal.monitor.Publication.Observer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** All that a component's routes poll and use. It gives their {@link Status}, and tells observers what comes and goes. */
public final class Board {
    private final List<Watch> routes = new CopyOnWriteArrayList<>();
    private final Map<Place, Subject> subjects = new ConcurrentHashMap<>();
    private final List<Observer> observers = new CopyOnWriteArrayList<>();
    private volatile boolean publishesValues = true;

    public void publishValues(boolean publish) {
        publishesValues = publish;
    }

    boolean publishesValues() {
        return publishesValues && !observers.isEmpty();
    }

    Status status() {
        return Status.of(routes, (line, device) -> true);
    }

    public Status statusOfPort(String port) {
        return Status.of(routes, (line, device) -> line.port().equals(port));
    }

    /** {@code names} are those of lines and devices, in any letter case, or none for all. */
    public Status statusOfSite(String site, List<String> names) {
        return Status.of(
                routes.stream().filter(route -> site.equals(route.site)).toList(),
                (line, device) -> names.isEmpty()
                        || names.stream()
                                .anyMatch(name -> name.equalsIgnoreCase(line.name())
                                        || (device != null && name.equalsIgnoreCase(device.name()))));
    }

    /** Lists the counters of a client's line and devices until the result is run. */
    public Runnable count(LineClient client, List<Integer> addresses) {
        String port = client.line().name();
        List<Place> places = Stream.concat(
                        Stream.of(new Place(port, null)), addresses.stream().map(address -> new Place(port, address)))
                .toList();
        places.forEach(place -> change(place, subject -> subject.clients.add(client)));
        return () -> places.forEach(place -> change(place, subject -> subject.clients.remove(client)));
    }

    /** A view that stays is not touched, and one that is replaced leaves no gap. */
    @SuppressWarnings("ReferenceEquality")
    synchronized void replace(Watch route, List<LineView> before, List<LineView> after, boolean runs) {
        Map<Place, View> old = byPlace(before);
        byPlace(after).forEach((place, view) -> {
            View replaced = old.remove(place);
            if (replaced != view) {
                change(place, subject -> {
                    subject.views.add(view);
                    subject.views.removeIf(other -> other == replaced);
                });
            }
        });
        old.forEach((place, view) -> change(place, subject -> subject.views.remove(view)));
        if (!runs) {
            routes.remove(route);
        } else if (!routes.contains(route)) {
            routes.add(route);
        }
        route.meters.update(runs ? observers : List.of(), observer -> observer.of(route));
    }

    private static Map<Place, View> byPlace(List<LineView> lines) {
        Map<Place, View> views = new LinkedHashMap<>();
        for (LineView line : lines) {
            views.put(line.place(), line);
            line.devices().forEach(device -> views.put(device.place, device));
        }
        return views;
    }

    private synchronized void change(Place place, Consumer<Subject> change) {
        Subject subject = subjects.computeIfAbsent(place, Subject::new);
        change.accept(subject);
        refresh(place);
        if (subject.views.isEmpty() && subject.clients.isEmpty()) {
            subjects.remove(place);
        }
    }

    /** It waits for no other place, so a line's thread may call it. */
    void refresh(Place place) {
        Subject subject = subjects.get(place);
        if (subject != null) {
            subject.meters.update(observers, observer -> observer.of(subject));
        }
    }

    /** Lets an observer publish, now and later, until the result is run. */
    Runnable observe(Observer observer) {
        observers.add(observer);
        refreshAll();
        return () -> {
            observers.remove(observer);
            refreshAll();
        };
    }

    private synchronized void refreshAll() {
        subjects.keySet().forEach(this::refresh);
        routes.forEach(route -> route.meters.update(observers, observer -> observer.of(route)));
    }
}
