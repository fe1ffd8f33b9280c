package io.github.ldsmodbus.contract;

/** A port with an option that only Camel's scheduler knows. */
class ScheduledConsumerTest extends ConsumerContract {
    @Override
    String uri() {
        return rig.uri("device=" + SENSOR + "&address=1,2&backoffMultiplier=2&backoffIdleThreshold=100&");
    }
}
