package io.github.ldsmodbus.camel;

import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import org.apache.camel.util.json.Jsoner;
import org.jspecify.annotations.Nullable;

/** The result of a scan or a description: an immutable list of maps whose text is JSON. */
final class JsonRows extends AbstractList<Map<String, @Nullable Object>> {
    private final List<Map<String, @Nullable Object>> rows;

    JsonRows(List<Map<String, @Nullable Object>> rows) {
        this.rows = rows;
    }

    @Override
    public Map<String, @Nullable Object> get(int index) {
        return rows.get(index);
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public String toString() {
        return Jsoner.serialize(rows);
    }
}
