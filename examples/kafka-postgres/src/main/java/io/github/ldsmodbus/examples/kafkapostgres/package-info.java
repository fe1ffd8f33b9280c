/** Readings through an outbox and Kafka into PostgreSQL. The routes are YAML, in the resource folder {@code routes}. */
@NullMarked
package io.github.ldsmodbus.examples.kafkapostgres;

import org.jspecify.annotations.NullMarked;
