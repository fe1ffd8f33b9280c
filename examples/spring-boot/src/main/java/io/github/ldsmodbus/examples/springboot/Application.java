package io.github.ldsmodbus.examples.springboot;

import io.github.ldsmodbus.camel.LdsModbusComponent;
import io.github.ldsmodbus.camel.LdsModbusMetrics;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

@SpringBootApplication
public class Application {
    public static void main(String[] args) {
        SpringApplication.run(Application.class, args);
    }

    /** The component has no starter, so without this bean Spring Boot silently ignores its properties. */
    @Bean("ldsmodbus")
    LdsModbusComponent ldsmodbus(Environment environment) {
        LdsModbusComponent component = new LdsModbusComponent();
        // Stricter than @ConfigurationProperties, which lets a misspelt system property or environment variable pass.
        BindHandler refuseUnknown = new NoUnboundElementsBindHandler(BindHandler.DEFAULT);
        Binder.get(environment)
                .bind("camel.component.ldsmodbus", Bindable.ofInstance(component.getConfiguration()), refuseUnknown);
        return component;
    }

    @Bean
    LdsModbusMetrics ldsmodbusMetrics(LdsModbusComponent component) {
        return new LdsModbusMetrics(component);
    }
}
