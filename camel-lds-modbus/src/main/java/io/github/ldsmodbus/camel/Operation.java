package io.github.ldsmodbus.camel;

/** What a producer does. */
enum Operation {
    WRITE("write"),
    READ("read"),
    SAVE("save"),
    FACTORY_RESET("factoryReset"),
    FIND_ADDRESS("findAddress"),
    SCAN("scan"),
    DESCRIBE("describe");

    private final String word;

    Operation(String word) {
        this.word = word;
    }

    @Override
    public String toString() {
        return word;
    }
}
