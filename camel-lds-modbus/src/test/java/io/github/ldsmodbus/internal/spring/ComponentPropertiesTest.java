package io.github.ldsmodbus.internal.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.ldsmodbus.camel.LdsModbusComponent;
import io.github.ldsmodbus.camel.LdsModbusConfiguration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.ComponentCustomizer;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Runs on Spring Boot 3.5. The Spring Boot example does the same on 4. */
class ComponentPropertiesTest {
    private static final Map<String, String> SAMPLES =
            Map.of("baudRate", "19200", "dataBits", "7", "share", "127.0.0.1:5020");

    private final Map<String, Object> file = new HashMap<>();
    private final Map<String, Object> variables = new HashMap<>();

    @AutoClose
    private final AnnotationConfigApplicationContext spring = new AnnotationConfigApplicationContext();

    @AutoClose
    private final CamelContext camel = new DefaultCamelContext();

    @EnableAutoConfiguration
    static class Application {}

    @BeforeEach
    void addSources() {
        var sources = spring.getEnvironment().getPropertySources();
        sources.replace("systemEnvironment", new SystemEnvironmentPropertySource("systemEnvironment", variables));
        sources.addLast(new MapPropertySource("file", file));
    }

    private void set(String key, Object value) {
        file.put("camel.component.ldsmodbus." + key, value);
    }

    private LdsModbusComponent start() {
        spring.register(Application.class);
        spring.refresh();
        camel.getRegistry().bind("customizer", spring.getBean(ComponentCustomizer.class));
        camel.start();
        return camel.getComponent("ldsmodbus", LdsModbusComponent.class);
    }

    static List<ComponentOption> plainOptions() {
        return ComponentOption.all().stream().filter(option -> !option.isBean()).toList();
    }

    private static String valueOf(ComponentOption option, LdsModbusComponent component) {
        var getter = (PropertyConfigurerGetter) component.getComponentPropertyConfigurer();
        return String.valueOf(getter.getOptionValue(component, option.name(), false));
    }

    @ParameterizedTest
    @MethodSource("plainOptions")
    void everyOptionOfTheCatalogIsSet(ComponentOption option) throws Exception {
        String byDefault;
        try (CamelContext plain = new DefaultCamelContext()) {
            byDefault = valueOf(option, plain.getComponent("ldsmodbus", LdsModbusComponent.class));
        }
        List<String> valid = switch (option.type()) {
            case "boolean" -> List.of("true", "false");
            case "enum" -> option.choices();
            default -> List.of(SAMPLES.getOrDefault(option.name(), "2"));
        };
        String value = valid.stream()
                .filter(other -> !other.equals(byDefault))
                .findFirst()
                .orElseThrow();
        set(option.key(), value);

        assertThat(valueOf(option, start())).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"baud-rate", "baudRate", "baud_rate"})
    void springsSpellingsAndPlaceholdersWork(String key) {
        file.put("speed", 19200);
        set(key, "${speed}");

        assertThat(start().getConfiguration().getBaudRate()).isEqualTo(19200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BAUDRATE", "BAUD_RATE"})
    void anEnvironmentVariableOverridesTheFile(String name) {
        set("baud-rate", 4800);
        variables.put("CAMEL_COMPONENT_LDSMODBUS_" + name, "19200");

        assertThat(start().getConfiguration().getBaudRate()).isEqualTo(19200);
    }

    @Test
    void anEmptyValueLeavesTheDefault() {
        set("max-registers", "${unset:}");

        assertThat(start().getConfiguration().getMaxRegisters()).isNull();
    }

    @Test
    void optionsAreSetOnTopOfAConfigurationBean() {
        LdsModbusConfiguration bean = new LdsModbusConfiguration();
        bean.setParity("even");
        camel.getRegistry().bind("line", bean);
        set("configuration", "#bean:line");
        set("baud-rate", 19200);

        assertThat(start().getConfiguration())
                .extracting(LdsModbusConfiguration::getParity, LdsModbusConfiguration::getBaudRate)
                .containsExactly("even", 19200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ldsmodbus.enabled=true                                     | 19200
                    ldsmodbus.enabled=                                         | 19200
                    ldsmodbus.enabled=false                                    | 9600
                    enabled=false                                              | 9600
                    enabled=false ldsmodbus.enabled=true                       | 19200
                    ldsmodbus.customizer.enabled=true                          | 19200
                    ldsmodbus.customizer.enabled=false                         | 9600
                    customizer.enabled=false ldsmodbus.enabled=true            | 9600
                    customizer.enabled=false ldsmodbus.customizer.enabled=true | 19200
                    ldsmodbus.enabled=false ldsmodbus.customizer.enabled=true  | 9600
                    ldsmodbus.enabled=false ldsmodbus.retries=many             | 9600
                    """)
    void theSwitchesOfEveryStarterDecideWhetherOptionsAreSet(String properties, int baudRate) {
        set("baud-rate", 19200);
        for (String property : properties.split(" ", -1)) {
            String[] pair = property.split("=", -1);
            file.put("camel.component." + pair[0], pair[1]);
        }

        assertThat(start().getConfiguration().getBaudRate()).isEqualTo(baudRate);
    }

    @Test
    void theSwitchesWorkAsEnvironmentVariables() {
        set("baud-rate", 19200);
        variables.put("CAMEL_COMPONENT_LDSMODBUS_ENABLED", "true");
        variables.put("CAMEL_COMPONENT_LDSMODBUS_CUSTOMIZER_ENABLED", "false");

        assertThat(start().getConfiguration().getBaudRate()).isEqualTo(9600);
    }

    @Test
    void aComponentOfAnotherNameIsLeftAlone() {
        set("baud-rate", 19200);
        start();
        LdsModbusComponent other = new LdsModbusComponent();

        camel.addComponent("other", other);

        assertThat(other.getConfiguration().getBaudRate()).isEqualTo(9600);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    baud-rat            | 19200  | Did you mean 'baud-rate'?
                    baud.rate           | 19200  | Did you mean 'baud-rate'?
                    parity[0]           | even   | Did you mean 'parity'?
                    parity              | evn    | Did you mean 'even'?
                    baud-rate           | 96oo   | '96oo'
                    stop-bits           | 3      | '3' is outside 1 to 2
                    timeout             | banana | 'banana'
                    lazy-start-producer | ture   | 'ture' is neither true nor false
                    enabled             | ture   | 'ture' is neither true nor false
                    customizer.enabled  | ture   | 'ture' is neither true nor false
                    enable              | true   | Did you mean 'enabled'?
                    customizer-enabled  | true   | Did you mean 'customizer.enabled'?
                    configuration       | line   | 'line' is no reference to a bean
                    """)
    void aMistakeStopsTheStart(String key, String value, String message) {
        set(key, value);

        assertThatThrownBy(this::start)
                .rootCause()
                .hasMessageStartingWith("camel.component.ldsmodbus." + key + ": ")
                .hasMessageContaining(message);
    }

    @Test
    void allMistakesAreToldAtOnceAlsoThoseInTheEnvironment() {
        variables.put("CAMEL_COMPONENT_LDSMODBUS_BAUDRAT", "19200");
        set("retries", "many");

        assertThatThrownBy(this::start).rootCause().hasMessageContainingAll("Did you mean 'baud-rate'?", "'many'");
    }
}
