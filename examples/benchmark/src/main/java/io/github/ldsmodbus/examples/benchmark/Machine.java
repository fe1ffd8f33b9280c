package io.github.ldsmodbus.examples.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.Stream;

/** Says what a run was measured on. */
final class Machine {

    private Machine() {}

    static String processor() {
        return model() + ", " + Runtime.getRuntime().availableProcessors() + " cores";
    }

    static String describe() {
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return processor() + ", " + Text.number(memory / 1073741824.0, 0) + " GB; " + System.getProperty("os.name")
                + " " + System.getProperty("os.version") + "; " + System.getProperty("java.vm.name") + " "
                + Runtime.version();
    }

    static String libraries() {
        return String.join(
                ", ",
                "Camel " + version("org.apache.camel/camel-main"),
                "j2mod " + version("com.ghgande/j2mod"),
                "digitalpetri modbus " + version("com.digitalpetri.modbus/modbus-serial"),
                "PLC4X " + version("org.apache.plc4x/plc4j-driver-modbus"),
                "all on jSerialComm "
                        + com.fazecast.jSerialComm.SerialPort.class.getPackage().getImplementationVersion());
    }

    private static String version(String artifact) {
        Properties pom = new Properties();
        try (InputStream in = Machine.class.getResourceAsStream("/META-INF/maven/" + artifact + "/pom.properties")) {
            if (in != null) {
                pom.load(in);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return pom.getProperty("version", "of unknown version");
    }

    private static String model() {
        String architecture = System.getProperty("os.arch");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(architecture);
        } catch (IOException notLinux) {
            return architecture;
        }
    }
}
