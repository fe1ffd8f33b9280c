package io.github.ldsmodbus.chaos;

import io.github.ldsmodbus.Reading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/** Takes every reading, and judges its values. */
final class ReadingsRoute extends ChaosRoute {
    /**
     * @param pause the least time from one poll's end to the next one's start
     * @param prompt whether the route is always quick, so that a reading arrives when its poll ends
     */
    record Terms(List<Integer> addresses, long pause, boolean prompt, boolean mustSucceed) {}

    final List<Consumer<Reading>> listeners = new ArrayList<>();

    private final Plant plant;
    private final Terms terms;
    private final Map<Integer, Long> arrivedAt = new HashMap<>();
    private long startedAt;

    ReadingsRoute(VirtualCamel camel, Promises promises, Random random, String uri, Plant plant, Terms terms) {
        super(camel, promises, random, uri);
        this.plant = plant;
        this.terms = terms;
    }

    @Override
    void started() {
        startedAt = clock.nanos();
        arrivedAt.clear();
        terms.addresses().forEach(this::expectNext);
    }

    private void expectNext(int address) {
        if (terms.prompt()) {
            expect(address, promises.timeFor(8 * terms.addresses().size()), "a reading");
        }
    }

    @Override
    void arrived(Object body) {
        Reading reading = (Reading) body;
        Long before = arrivedAt.put(reading.address(), clock.nanos());
        long since = before != null && terms.prompt() ? before + terms.pause() : startedAt;
        promises.check(clock.nanos() >= since, "a poll came before its delay was over");
        promises.judge(plant, reading, since, terms.mustSucceed());
        expectNext(reading.address());
        listeners.forEach(listener -> listener.accept(reading));
    }

    @Override
    boolean isUpToDate(long calmSince) {
        return terms.addresses().stream().allMatch(address -> arrivedAt.getOrDefault(address, -1L) >= calmSince);
    }
}
