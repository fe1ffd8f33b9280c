package io.github.ldsmodbus.camel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.ldsmodbus.AlarmEvent;
import io.github.ldsmodbus.Reading;
import io.github.ldsmodbus.Row;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.camel.Converter;

/** Turns what the component gives into JSON, and readings and events back, always in UTF-8. Camel finds and calls it. */
@Converter(generateLoader = true)
final class LdsModbusConverter {
    private LdsModbusConverter() {}

    @Converter
    public static String toString(Reading reading) {
        return reading.toString();
    }

    @Converter
    public static byte[] toBytes(Reading reading) {
        return reading.toString().getBytes(UTF_8);
    }

    @Converter
    public static InputStream toStream(Reading reading) {
        return new ByteArrayInputStream(toBytes(reading));
    }

    @Converter
    public static String toString(AlarmEvent event) {
        return event.toString();
    }

    @Converter
    public static byte[] toBytes(AlarmEvent event) {
        return event.toString().getBytes(UTF_8);
    }

    @Converter
    public static InputStream toStream(AlarmEvent event) {
        return new ByteArrayInputStream(toBytes(event));
    }

    @Converter
    public static Reading toReading(String json) {
        return Reading.fromJson(json);
    }

    @Converter
    public static Reading toReading(byte[] json) {
        return Reading.fromJson(new String(json, UTF_8));
    }

    @Converter
    public static Reading toReading(InputStream json) throws IOException {
        return Reading.fromJson(new String(json.readAllBytes(), UTF_8));
    }

    @Converter
    public static AlarmEvent toAlarmEvent(String json) {
        return AlarmEvent.fromJson(json);
    }

    @Converter
    public static AlarmEvent toAlarmEvent(byte[] json) {
        return AlarmEvent.fromJson(new String(json, UTF_8));
    }

    @Converter
    public static AlarmEvent toAlarmEvent(InputStream json) throws IOException {
        return AlarmEvent.fromJson(new String(json.readAllBytes(), UTF_8));
    }

    @Converter
    public static String toString(Row row) {
        return row.toString();
    }

    @Converter
    public static byte[] toBytes(Row row) {
        return row.toString().getBytes(UTF_8);
    }

    @Converter
    public static InputStream toStream(Row row) {
        return new ByteArrayInputStream(toBytes(row));
    }

    @Converter
    public static String toString(JsonRows rows) {
        return rows.toString();
    }

    @Converter
    public static byte[] toBytes(JsonRows rows) {
        return rows.toString().getBytes(UTF_8);
    }

    @Converter
    public static InputStream toStream(JsonRows rows) {
        return new ByteArrayInputStream(toBytes(rows));
    }

    @Converter
    public static String toString(JsonMap map) {
        return map.toString();
    }

    @Converter
    public static byte[] toBytes(JsonMap map) {
        return map.toString().getBytes(UTF_8);
    }

    @Converter
    public static InputStream toStream(JsonMap map) {
        return new ByteArrayInputStream(toBytes(map));
    }
}
