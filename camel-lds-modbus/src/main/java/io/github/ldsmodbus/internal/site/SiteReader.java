package io.github.ldsmodbus.internal.site;

import io.github.ldsmodbus.internal.option.LineOptions;
import io.github.ldsmodbus.internal.option.OptionValues;
import io.github.ldsmodbus.internal.profile.BuiltInAlarms;
import io.github.ldsmodbus.internal.text.Choices;
import io.github.ldsmodbus.internal.text.Faults;
import io.github.ldsmodbus.internal.text.Fields;
import io.github.ldsmodbus.internal.text.Numbers;
import io.github.ldsmodbus.internal.text.Yaml;
import io.github.ldsmodbus.internal.transport.DialInPort;
import io.github.ldsmodbus.internal.transport.GatewayPort;
import io.github.ldsmodbus.internal.transport.Port;
import io.github.ldsmodbus.internal.transport.TlsPort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the lines of one site file, and checks what must be unique in it. */
final class SiteReader {
    static final List<String> KEYS = List.of("name", "tags", "alarms", "lines");
    static final List<String> LINE_KEYS = Stream.concat(
                    Stream.of("port", "tags", "alarms", "devices"), LineOptions.NAMES.stream())
            .toList();
    static final int MAX_LINES = 1_000;
    static final int MAX_DEVICES = 16_000;

    private static final Pattern ADDRESS_LIST = Pattern.compile("\\w+\\s*[-,].*");
    private static final Pattern NAME = Pattern.compile("[^,/\\p{Cc}\\p{Zl}\\p{Zp}]+");

    private final OptionValues endpoint;
    private final Faults faults;
    private final DeviceReader deviceReader;
    private final Map<String, Yaml.Scalar> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Yaml.Scalar> linesByPort = new HashMap<>();
    private final Map<DialInPort, Yaml.Scalar> dialIns = new LinkedHashMap<>();
    private int deviceCount;

    SiteReader(OptionValues endpoint, DeviceTypes types, Faults faults) {
        this.endpoint = endpoint;
        this.faults = faults;
        this.deviceReader = new DeviceReader(types, faults);
    }

    /** The site, less whatever has a fault. */
    Site read(Yaml root) {
        Fields site = new Fields(withoutStrays(root, KEYS), "", KEYS, faults);
        Tags tags = Tags.NONE.with(site, faults);
        String name = site.get("name", SiteReader::name).orElse(null);
        BuiltInAlarms alarms = BuiltInAlarms.USUAL.with(site, faults);
        List<Yaml.Pair> pairs = lines(site);
        if (pairs.size() > MAX_LINES) {
            throw faults.fatal(pairs.get(MAX_LINES).key().place(), tooMany(MAX_LINES, "lines"));
        }
        List<Site.Line> lines = new ArrayList<>();
        pairs.forEach(pair -> line(pair, tags, alarms).ifPresent(lines::add));
        return new Site(name, List.copyOf(lines));
    }

    private Optional<Site.Line> line(Yaml.Pair pair, Tags siteTags, BuiltInAlarms siteAlarms) {
        if (isDevice(pair.value())) {
            stray(pair.key());
            return Optional.empty();
        }
        Fields line = named(new Yaml.Pair(pair.key(), withoutStrays(pair.value(), LINE_KEYS)), LINE_KEYS);
        Tags tags = siteTags.with(line, faults);
        BuiltInAlarms alarms = siteAlarms.with(line, faults);
        OptionValues values = options(line);
        line.require("port", "/dev/ttyUSB0");
        Optional<LineOptions> options = line.get("port", port -> claim(LineOptions.parse(port, values), pair.key()));
        List<Site.Device> devices = new ArrayList<>();
        Map<Integer, Yaml.Scalar> byAddress = new HashMap<>();
        for (Yaml.Pair member : line.pairs("devices", "under-floor: {device: lds2000, address: 2}")) {
            if (++deviceCount > MAX_DEVICES) {
                throw faults.fatal(member.key().place(), tooMany(MAX_DEVICES, "devices"));
            }
            Fields device = named(member, DeviceReader.KEYS);
            device.require("address", "1");
            Optional<Integer> address = device.get("address", text -> claim(address(text), member.key(), byAddress));
            deviceReader
                    .read(member.key().text(), device, address.orElse(null), options.orElse(null), tags, alarms)
                    .ifPresent(devices::add);
        }
        return options.map(valid -> new Site.Line(pair.key().text(), valid, tags.values(), List.copyOf(devices)));
    }

    /** Each option is checked alone, so that one fault hides no other. */
    private OptionValues options(Fields line) {
        OptionValues values = endpoint;
        for (String name : LineOptions.NAMES) {
            Yaml node = line.node(name);
            if (node != null) {
                values = values.with(line.get(name, text -> text)
                        .flatMap(text -> line.attempt(
                                node,
                                "",
                                () -> LineOptions.checked(OptionValues.none().with(name, text))))
                        .orElse(OptionValues.none()));
            }
        }
        return values;
    }

    private static List<Yaml.Pair> lines(Fields site) {
        String example = "hall-b: {port: COM3, devices: ...}";
        site.require("lines", "{" + example + "}");
        if (site.has("lines") && site.isBlank("lines")) {
            site.fault("lines", "there are no lines. Indent each under 'lines', as in '" + example + "'.");
        }
        return site.pairs("lines", example);
    }

    /** A line may have no devices, so one that is indented too little must be a fault by itself. */
    private Yaml withoutStrays(Yaml node, List<String> keys) {
        if (!(node instanceof Yaml.Mapping mapping)) {
            return node;
        }
        List<Yaml.Pair> kept = new ArrayList<>();
        for (Yaml.Pair pair : mapping.pairs()) {
            if (isDevice(pair.value()) && keys.stream().noneMatch(pair.key().text()::equalsIgnoreCase)) {
                stray(pair.key());
            } else {
                kept.add(pair);
            }
        }
        return new Yaml.Mapping(mapping.place(), kept);
    }

    private static boolean isDevice(Yaml node) {
        return hasValue(node, "device") && !hasValue(node, "port");
    }

    private static boolean hasValue(Yaml node, String key) {
        return node instanceof Yaml.Mapping mapping
                && mapping.pairs().stream()
                        .anyMatch(
                                pair -> pair.key().text().equalsIgnoreCase(key) && pair.value() instanceof Yaml.Scalar);
    }

    private void stray(Yaml.Scalar name) {
        faults.add(
                name.place(),
                Choices.quote(name.text()) + " looks like a device. Indent it under the key 'devices' of its line.");
    }

    /** Lines and devices share their names, because the option {@code name} picks from both. */
    private Fields named(Yaml.Pair pair, List<String> keys) {
        Yaml.Scalar name = pair.key();
        if (!NAME.matcher(name.text()).matches()) {
            faults.add(name.place(), noName(name.text()));
            return new Fields(pair.value(), Choices.quote(name.text()) + ": ", keys, faults);
        }
        Yaml.Scalar earlier = names.putIfAbsent(name.text(), name);
        if (earlier != null) {
            faults.add(
                    name.place(),
                    "the name " + Choices.quote(name.text()) + " is taken by " + describe(earlier)
                            + ". Give each line and device of a site its own, in any letter case.");
        }
        return new Fields(pair.value(), name.text() + ": ", keys, faults);
    }

    private static String name(String text) {
        if (!NAME.matcher(text).matches()) {
            throw new IllegalArgumentException(noName(text));
        }
        return text;
    }

    private static String noName(String text) {
        return Choices.quote(text)
                + " cannot be a name. Choose one that is not empty and has no comma, slash or control character.";
    }

    private LineOptions claim(LineOptions options, Yaml.Scalar line) {
        Port named = options.port().get();
        Port port = named instanceof TlsPort tls ? tls.plain() : named;
        // A gateway's identity would ask the name server, and a slow one must not hold up the start.
        String identity = port instanceof GatewayPort gateway
                ? gateway.host().toLowerCase(Locale.ROOT) + " " + gateway.tcpPort()
                : port.identity();
        Yaml.Scalar earlier = linesByPort.putIfAbsent(identity, line);
        if (earlier != null) {
            throw new IllegalArgumentException(Choices.quote(options.portName()) + " is also the port of "
                    + describe(earlier) + ". Put the devices of one port under one line.");
        }
        if (port instanceof DialInPort called) {
            dialIns.forEach((other, itsLine) -> {
                if (called.clashesWith(other)) {
                    throw called.clash("the port of " + describe(itsLine));
                }
            });
            dialIns.put(called, line);
        }
        return options;
    }

    private static int claim(int address, Yaml.Scalar device, Map<Integer, Yaml.Scalar> byAddress) {
        Yaml.Scalar earlier = byAddress.putIfAbsent(address, device);
        if (earlier != null) {
            throw new IllegalArgumentException(address + " is also the address of " + describe(earlier)
                    + ". Each device on a line needs its own.");
        }
        return address;
    }

    private static int address(String text) {
        if (ADDRESS_LIST.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    Choices.quote(text) + " is not one address. Give each device a name and an address of its own.");
        }
        return Numbers.within(text, 0, 255);
    }

    private static String describe(Yaml.Scalar name) {
        return Choices.quote(name.text()) + " (line " + name.place().line() + ")";
    }

    private static String tooMany(int most, String what) {
        return "a site may have " + most + " " + what + " at most. Split it into several files.";
    }
}
