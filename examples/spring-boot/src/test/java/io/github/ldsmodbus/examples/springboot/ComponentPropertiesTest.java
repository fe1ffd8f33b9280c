package io.github.ldsmodbus.examples.springboot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.ldsmodbus.camel.LdsModbusComponent;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.mock.env.MockEnvironment;

class ComponentPropertiesTest {
    private final MockEnvironment environment =
            new MockEnvironment().withProperty("camel.component.ldsmodbus.baud-rate", "9600");

    private LdsModbusComponent bind() {
        return new Application().ldsmodbus(environment);
    }

    private void export(String name, String value) {
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource("systemEnvironment", Map.of(name, value)));
    }

    @Test
    void anEnvironmentVariableOverridesTheFile() {
        export("CAMEL_COMPONENT_LDSMODBUS_BAUDRATE", "19200");

        assertThat(bind().getConfiguration().getBaudRate()).isEqualTo(19200);
    }

    @Test
    void aMisspeltPropertyIsRefusedByName() {
        environment.setProperty("camel.component.ldsmodbus.baud-rat", "19200");

        assertThatThrownBy(this::bind)
                .isInstanceOf(BindException.class)
                .rootCause()
                .hasMessageContaining("[camel.component.ldsmodbus.baud-rat]");
    }

    @Test
    void aMisspeltEnvironmentVariableIsRefusedToo() {
        export("CAMEL_COMPONENT_LDSMODBUS_BAUDRAT", "19200");

        assertThatThrownBy(this::bind).rootCause().hasMessageContaining("[camel.component.ldsmodbus.baudrat]");
    }
}
