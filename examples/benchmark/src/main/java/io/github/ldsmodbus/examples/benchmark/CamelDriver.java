package io.github.ldsmodbus.examples.benchmark;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Sample;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.Route;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.main.Main;
import org.apache.camel.main.SimpleMainShutdownStrategy;
import org.jspecify.annotations.Nullable;

/** Polls through whole Camel routes on Camel Main, as a user would. */
final class CamelDriver implements Driver {

    private final Consumer<Seen> sink;
    private final CamelContext context;
    private final ProducerTemplate template;

    CamelDriver(Consumer<Seen> sink) {
        this.sink = sink;
        Main main = new Main();
        // The usual strategy would hold up the exit, at which a profiler writes its recording.
        main.setShutdownStrategy(new SimpleMainShutdownStrategy());
        main.start();
        context = main.getCamelContext();
        template = context.createProducerTemplate();
    }

    @Override
    public void poll(Job job) throws Exception {
        String points = switch (job.plan()) {
            case ALARM -> "device=lds2000&points=alarm";
            case DEFAULT, LEAKS -> "device=lds2000";
            case THREE, FIVE, PAIR ->
                job.plan().registers.stream()
                        .map(register -> "register.r" + register + "=input:" + register)
                        .collect(joining("&"));
        };
        String uri = line(job) + "&address=1-" + job.devices() + "&" + points + "&";
        RouteBuilder.addRoutes(context, routes -> {
            if (job.plan() == Plan.LEAKS) {
                routes.from(uri + "emit=alarms")
                        .process(exchange -> report(exchange.getMessage().getBody(AlarmEvent.class)));
            } else {
                routes.from(uri + pollOptions(job.everyMillis()))
                        .process(exchange -> report(job, exchange.getMessage().getBody(Reading.class)));
            }
        });
    }

    /** The options for a sweep that starts every so many milliseconds, or with 0 as soon as the last has ended. */
    static String pollOptions(int everyMillis) {
        return "emitOffline=true&initialDelay=0&delay=" + everyMillis + (everyMillis > 0 ? "&useFixedDelay=false" : "");
    }

    /** Gives the time from adding the routes until they are started. */
    Window runSite(SiteRoutes.Kind kind, String file) throws Exception {
        long start = System.nanoTime();
        context.addRoutes(new SiteRoutes(kind, file, sink));
        return new Window(start, System.nanoTime());
    }

    void add(RouteBuilder routes) throws Exception {
        context.addRoutes(routes);
    }

    /** Adds the route that {@link #write} uses. */
    void prepareWrites(Job job) throws Exception {
        String uri = line(job) + "&address=1&register.x=holding:" + Controllers.SETPOINT;
        RouteBuilder.addRoutes(context, routes -> routes.from("direct:write").to(uri));
    }

    void write(int value) {
        Map<String, Integer> body = Map.of("x", value);
        sink.accept(Seen.now("direct:write", 1, Controllers.SETPOINT, value));
        template.sendBody("direct:write", body);
    }

    /** Ends all jobs. */
    void stop() throws Exception {
        for (Route route : context.getRoutes()) {
            context.getRouteController().stopRoute(route.getId());
            context.removeRoute(route.getId());
        }
    }

    private static String line(Job job) {
        return "ldsmodbus:" + job.port() + "?baudRate=" + job.baud() + (job.keepGap() ? "" : "&requestGap=0");
    }

    /** Turns a leak's events back into the status that a peer reads. */
    private void report(AlarmEvent event) {
        if (event.alarm().equals("cable1Leak")) {
            int status = event.event().equals(AlarmEvent.CLEARED) ? 0 : Controllers.LEAK_1;
            sink.accept(Seen.now(event.port(), requireNonNull(event.address()), Controllers.STATUS, status));
        }
    }

    /** Turns points back into registers, so that all masters are judged alike. */
    private void report(Job job, Reading reading) {
        for (Sample sample : reading.samples()) {
            Object value = sample.value();
            switch (sample.name()) {
                case "alarm" -> report(job, reading, Controllers.STATUS, value, Controllers.LEAK_1);
                case "cable1Length" -> report(job, reading, Controllers.LENGTH_1, value, 10);
                case "cable2Length" -> report(job, reading, Controllers.LENGTH_2, value, 10);
                case "cable1LeakDistance" -> {
                    if (value != null) {
                        report(job, reading, Controllers.DISTANCE_1, value, 10);
                    }
                }
                default -> {
                    if (sample.name().startsWith("r")) {
                        report(job, reading, Integer.parseInt(sample.name().substring(1)), value, 1);
                    }
                }
            }
        }
    }

    private void report(Job job, Reading reading, int register, @Nullable Object value, int factor) {
        int raw = Seen.LOST;
        if (value instanceof Number number) {
            raw = (int) Math.round(number.doubleValue() * factor);
        } else if (value instanceof Boolean set) {
            raw = set ? factor : 0;
        }
        sink.accept(Seen.now(job.port(), reading.address(), register, raw));
    }
}
