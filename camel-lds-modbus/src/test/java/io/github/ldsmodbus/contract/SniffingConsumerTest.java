package io.github.ldsmodbus.contract;

/** A listener believes no reply until one to a request that it has missed can no longer come, so that time is short. */
class SniffingConsumerTest extends ConsumerContract.SelfPaced {
    @Override
    String uri() {
        return rig.uri("device=" + SENSOR + "&address=1,2&sniff=true&timeout=200ms&guardTime=0&");
    }
}
