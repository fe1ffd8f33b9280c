package io.github.ldsmodbus.sim.internal;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** A built-in kind of instrument, and the way to make one. */
public record Model(String name, int highestAddress, IntFunction<Instrument> maker) {

    private static final List<Model> ALL = List.of(
            lds("lds1000", 2, true),
            lds("lds2000", 2, true),
            lds("lds3000", 1, true),
            lds("lds3100", 1, true),
            lds("lds", 1, false),
            new Model("js-dw", 255, JsDw::new),
            new Model("lc-rs", 247, LcRs::new),
            new Model("swp-led16", 200, SwpLed16::new),
            new Model("lqt3051wl", 255, Lqt3051wl::new));

    private static Model lds(String name, int cables, boolean locates) {
        return new Model(name, 247, address -> new Lds(name, address, cables, locates));
    }

    /** Finds a model, whatever the case, hyphens and underscores. */
    public static Model named(String name) {
        String wanted = plain(name);
        return ALL.stream()
                .filter(model -> plain(model.name).equals(wanted))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no simulated device '" + name
                        + "'. Use one of: " + ALL.stream().map(Model::name).collect(joining(", "))));
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    }

    /** Makes an instrument with its default values. */
    public Instrument at(int address) {
        if (!canHave(address)) {
            throw new IllegalArgumentException(
                    name + " cannot have address " + address + ". Use one from 1 to " + highestAddress);
        }
        return maker.apply(address);
    }

    boolean canHave(int address) {
        return address >= 1 && address <= highestAddress;
    }
}
