package io.github.ldsmodbus.internal.spring;

import static java.util.Comparator.comparing;

import io.github.ldsmodbus.internal.text.Choices;
import io.github.ldsmodbus.internal.text.Numbers;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.Component;
import org.apache.camel.spi.ComponentCustomizer;
import org.apache.camel.support.PropertyBindingSupport;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;

/** The checked values of {@code camel.component.ldsmodbus.*}, which it sets on the component of that name. */
final class ComponentProperties implements ComponentCustomizer {
    private static final String SCHEME = "ldsmodbus";
    private static final ConfigurationPropertyName PREFIX = ConfigurationPropertyName.of("camel.component." + SCHEME);

    // Every Camel starter has these two switches, under its own name and, as a default, for all components.
    private static final String ENABLED = "enabled";
    private static final String CUSTOMIZER_ENABLED = "customizer.enabled";

    private final Map<String, String> values;

    private ComponentProperties(Map<String, String> values) {
        this.values = values;
    }

    /**
     * Throws with every mistyped name and value at once. As in a starter, {@code enabled=false} leaves the properties
     * unread, and {@code customizer.enabled=false} leaves them checked but not set. The component works either way.
     */
    static ComponentProperties read(Environment environment) {
        Binder binder = Binder.get(environment);
        Set<String> faults = new LinkedHashSet<>();
        if (!isOn(ENABLED, binder, faults)) {
            return new ComponentProperties(Map.of());
        }
        boolean customize = isOn(CUSTOMIZER_ENABLED, binder, faults);
        // A bean comes first, because it may replace the object that the other options are set on.
        List<ComponentOption> options = ComponentOption.all().stream()
                .sorted(comparing(option -> !option.isBean()))
                .toList();
        faults.addAll(unknownNames(environment, options));
        Map<String, String> values = new LinkedHashMap<>();
        for (ComponentOption option : options) {
            String key = PREFIX + "." + option.key();
            String text = text(key, binder);
            try {
                if (!text.isEmpty()) {
                    values.put(option.name(), option.checked(text));
                }
            } catch (IllegalArgumentException e) {
                faults.add(key + ": " + String.valueOf(e.getMessage()).replaceFirst("^" + option.name() + ": ", ""));
            }
        }
        if (!faults.isEmpty()) {
            throw new IllegalArgumentException(String.join("\n", faults));
        }
        return new ComponentProperties(customize ? values : Map.of());
    }

    private static boolean isOn(String name, Binder binder, Set<String> faults) {
        for (String key : List.of(PREFIX + "." + name, PREFIX.getParent() + "." + name)) {
            String text = text(key, binder);
            try {
                if (!text.isEmpty()) {
                    return Numbers.truth(text);
                }
            } catch (IllegalArgumentException e) {
                faults.add(key + ": " + e.getMessage());
                break;
            }
        }
        return true;
    }

    private static String text(String key, Binder binder) {
        return binder.bind(key, String.class).orElse("").strip();
    }

    private static Set<String> unknownNames(Environment environment, List<ComponentOption> options) {
        List<String> keys = Stream.concat(
                        options.stream().map(ComponentOption::key), Stream.of(ENABLED, CUSTOMIZER_ENABLED))
                .toList();
        Set<String> faults = new LinkedHashSet<>();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource names) {
                names.stream()
                        .filter(PREFIX::isAncestorOf)
                        .filter(name -> keys.stream().noneMatch(key -> spells(name, key, source)))
                        .forEach(name -> faults.add(name + ": " + Choices.unknown("option", tail(name), keys)));
            }
        }
        return faults;
    }

    /** Only the source can tell: BAUD_RATE is listed as baud.rate, which binds from the environment but not from a file. */
    private static boolean spells(ConfigurationPropertyName name, String key, ConfigurationPropertySource source) {
        return Choices.fold(tail(name).replace(".", "")).equals(Choices.fold(key.replace(".", "")))
                && source.getConfigurationProperty(PREFIX.append(key)) != null;
    }

    private static String tail(ConfigurationPropertyName name) {
        return name.subName(PREFIX.getNumberOfElements()).toString();
    }

    @Override
    public boolean isEnabled(String name, Component target) {
        return name.equals(SCHEME);
    }

    @Override
    public void configure(String name, Component target) {
        values.forEach((option, value) -> PropertyBindingSupport.build()
                .withConfigurer(target.getComponentPropertyConfigurer())
                .withMandatory(true)
                .withProperty(option, value)
                .withCamelContext(target.getCamelContext())
                .withTarget(target)
                .bind());
    }
}
