<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.ldsmodbus</groupId>
    <artifactId>camel-lds-modbus-examples</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pty</artifactId>
  <name>Camel LDS Modbus :: Examples :: Pseudo-terminals</name>
  <description>Serial ports without hardware, for the tests and the benchmark</description>

  <dependencies>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>${jna.version}</version>
    </dependency>
  </dependencies>
</project>
