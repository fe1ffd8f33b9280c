-- Safe to run again, and on the tables of an earlier release, which it brings up to date.

BEGIN;

CREATE TABLE IF NOT EXISTS readings (
    -- Given when the reading is spooled. Device and time would not do: two polls can share a millisecond.
    id      uuid PRIMARY KEY,
    -- The order of arrival, which for one device is the order of its polls.
    arrival bigint GENERATED ALWAYS AS IDENTITY,
    node    text        NOT NULL,
    port    text        NOT NULL,
    device  text        NOT NULL,
    address integer     NOT NULL,
    time    timestamptz NOT NULL,
    status  text        NOT NULL,
    reading jsonb       NOT NULL
);

CREATE INDEX IF NOT EXISTS readings_by_device ON readings (node, port, address, time);

-- What a site says about the device. Without a site, the name is null and there are no tags.
ALTER TABLE readings
    ADD COLUMN IF NOT EXISTS name text,
    ADD COLUMN IF NOT EXISTS tags jsonb NOT NULL DEFAULT '{}';

CREATE INDEX IF NOT EXISTS readings_by_name ON readings (name, time) WHERE name IS NOT NULL;

CREATE TABLE IF NOT EXISTS alarm_events (
    id       uuid PRIMARY KEY,
    arrival  bigint GENERATED ALWAYS AS IDENTITY,
    node     text        NOT NULL,
    -- The same for every event of one alarm on one device.
    alarm_id text        NOT NULL,
    event    text        NOT NULL,
    alarm    text        NOT NULL,
    time     timestamptz NOT NULL,
    since    timestamptz NOT NULL,
    name     text,
    port     text        NOT NULL,
    -- These two are null for an alarm of a whole line.
    device   text,
    address  integer,
    value    jsonb,
    location double precision,
    zone     text,
    text     text        NOT NULL,
    tags     jsonb       NOT NULL
);

CREATE INDEX IF NOT EXISTS alarm_events_by_alarm ON alarm_events (node, alarm_id, arrival DESC);

-- Null in the events of an earlier release. A tag of the same name can put any text here.
ALTER TABLE alarm_events
    ADD COLUMN IF NOT EXISTS kind text,
    ADD COLUMN IF NOT EXISTS severity text;

-- One node's events go by arrival, since a clock can be set back. Those of two nodes arrive in any order, and go by time.
CREATE OR REPLACE VIEW open_alarms AS
WITH occurrences AS (
    SELECT DISTINCT ON (node, alarm_id, since) * FROM alarm_events ORDER BY node, alarm_id, since, arrival DESC
), latest AS (
    SELECT DISTINCT ON (node, alarm_id) * FROM occurrences ORDER BY node, alarm_id, arrival DESC
)
SELECT * FROM latest mine
WHERE event <> 'cleared'
-- Two buildings can have the same id. Only a node that took over the state file also has the same "since".
AND NOT EXISTS (
    SELECT FROM occurrences other
    WHERE other.alarm_id = mine.alarm_id AND other.since = mine.since AND other.node <> mine.node
    AND ((other.time, other.node) > (mine.time, mine.node) OR (mine.event = 'raised' AND other.event = 'cleared')))
-- An id that begins with a site's name is one alarm, whichever node tells of it.
AND NOT EXISTS (
    SELECT FROM latest other
    WHERE other.alarm_id = mine.alarm_id AND mine.alarm_id <> mine.name || '/' || mine.alarm
    AND (other.time, other.node) > (mine.time, mine.node));

CREATE TABLE IF NOT EXISTS rejected_records (
    kafka_topic     text        NOT NULL,
    kafka_partition integer     NOT NULL,
    kafka_offset    bigint      NOT NULL,
    rejected_at     timestamptz NOT NULL DEFAULT now(),
    reason          text        NOT NULL,
    value           bytea,
    PRIMARY KEY (kafka_topic, kafka_partition, kafka_offset)
);

-- Puts one Kafka record in one of the tables, once however often it comes, and says what it did.
CREATE OR REPLACE FUNCTION store_record(in_topic text, in_partition integer, in_offset bigint, in_value bytea)
RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    envelope jsonb;
    r        jsonb;
    tag_map  jsonb;
    site_keys text[];
BEGIN
    envelope := convert_from(in_value, 'UTF8')::jsonb;
    tag_map := coalesce(envelope -> 'tags', '{}');
    IF envelope ? 'event' THEN
        r := envelope -> 'event';
        INSERT INTO alarm_events (id, node, alarm_id, event, alarm, time, since, name, port, device, address,
                                  value, location, zone, text, tags, kind, severity)
        VALUES ((envelope ->> 'id')::uuid, envelope ->> 'node', r ->> 'id', r ->> 'event', r ->> 'alarm',
                (r ->> 'time')::timestamptz, (r ->> 'since')::timestamptz, r ->> 'name', r ->> 'port', r ->> 'device',
                (r ->> 'address')::integer, nullif(r -> 'value', 'null'), (r ->> 'location')::double precision,
                r ->> 'zone', r ->> 'text', tag_map, r ->> 'kind', r ->> 'severity')
        ON CONFLICT (id) DO NOTHING;
        RETURN format('%s %s %s %s of %s', CASE WHEN FOUND THEN 'Stored' ELSE 'Already had' END,
                      r ->> 'time', r ->> 'event', r ->> 'id', envelope ->> 'node');
    END IF;
    r := envelope -> 'reading';
    -- The name and the tags have columns of their own, so that nobody takes them for points.
    site_keys := ARRAY(SELECT jsonb_object_keys(tag_map) UNION ALL SELECT 'name' WHERE envelope ? 'name');
    INSERT INTO readings (id, node, port, device, address, time, status, reading, name, tags)
    VALUES ((envelope ->> 'id')::uuid, envelope ->> 'node', r ->> 'port', r ->> 'device',
            (r ->> 'address')::integer, (r ->> 'time')::timestamptz, r ->> 'status', r - site_keys,
            envelope ->> 'name', tag_map)
    ON CONFLICT (id) DO NOTHING;
    RETURN format('%s %s %s of %s, %s', CASE WHEN FOUND THEN 'Stored' ELSE 'Already had' END, r ->> 'time',
                  coalesce(envelope ->> 'name', format('%s at address %s', r ->> 'device', r ->> 'address')),
                  envelope ->> 'node', r ->> 'status');
-- Only the record's own faults. Any other error reaches the route, which tries again.
EXCEPTION WHEN data_exception OR integrity_constraint_violation OR program_limit_exceeded THEN
    INSERT INTO rejected_records (kafka_topic, kafka_partition, kafka_offset, reason, value)
    VALUES (in_topic, in_partition, in_offset, SQLERRM, in_value)
    ON CONFLICT DO NOTHING;
    RETURN format('Rejected offset %s of %s-%s, and kept it in rejected_records: %s',
                  in_offset, in_topic, in_partition, left(SQLERRM, 200));
END
$$;

-- A schema without alarm_events has set alarm events aside. They are stored now, in their order.
DO $$
DECLARE
    r rejected_records;
BEGIN
    FOR r IN SELECT * FROM rejected_records WHERE position('"event":{'::bytea IN value) > 0
             ORDER BY kafka_topic, kafka_partition, kafka_offset LOOP
        IF store_record(r.kafka_topic, r.kafka_partition, r.kafka_offset, r.value) NOT LIKE 'Rejected%' THEN
            DELETE FROM rejected_records
            WHERE (kafka_topic, kafka_partition, kafka_offset) = (r.kafka_topic, r.kafka_partition, r.kafka_offset);
        END IF;
    END LOOP;
END
$$;

COMMIT;
