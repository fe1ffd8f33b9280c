<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.ldsmodbus</groupId>
    <artifactId>camel-lds-modbus-examples</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quarkus</artifactId>
  <name>Camel LDS Modbus :: Examples :: Quarkus</name>

  <properties>
    <quarkus.version>3.33.2</quarkus.version>
    <camel-quarkus.version>3.33.1</camel-quarkus.version>
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <!-- The tests are short, and end sooner without the optimising compiler. -->
    <argLine>-XX:TieredStopAtLevel=1 -Djava.util.logging.manager=org.jboss.logmanager.LogManager</argLine>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- Only for the tests' pseudo-terminal, which needs a newer JNA than Quarkus picks. -->
      <dependency>
        <groupId>net.java.dev.jna</groupId>
        <artifactId>jna</artifactId>
        <version>${jna.version}</version>
      </dependency>
      <dependency>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-bom</artifactId>
        <version>${quarkus.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>org.apache.camel.quarkus</groupId>
        <artifactId>camel-quarkus-bom</artifactId>
        <version>${camel-quarkus.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>io.github.ldsmodbus</groupId>
      <artifactId>camel-lds-modbus</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.camel.quarkus</groupId>
      <artifactId>camel-quarkus-core</artifactId>
      <!-- Dev mode would add Camel's console and debugger, which this example does not use. -->
      <exclusions>
        <exclusion>
          <groupId>org.apache.camel.quarkus</groupId>
          <artifactId>camel-quarkus-console</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.apache.camel.quarkus</groupId>
          <artifactId>camel-quarkus-debug</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.camel.quarkus</groupId>
      <artifactId>camel-quarkus-log</artifactId>
    </dependency>
    <!-- Serves the metrics, and brings the HTTP server that the live page uses too. -->
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-micrometer-registry-prometheus</artifactId>
      <!-- Dev mode would add the Dev UI, which this example does not use. -->
      <exclusions>
        <exclusion>
          <groupId>io.quarkus</groupId>
          <artifactId>quarkus-devui</artifactId>
        </exclusion>
      </exclusions>
    </dependency>

    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-junit</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Runs dev mode inside a test. -->
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-junit-internal</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-mock</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.github.ldsmodbus</groupId>
      <artifactId>pty</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>${assertj.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Not a build extension, though Quarkus asks for it: building any other module would then download Quarkus. -->
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
        <version>${quarkus.version}</version>
        <configuration>
          <systemProperties>
            <quarkus.analytics.disabled>true</quarkus.analytics.disabled>
          </systemProperties>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>generate-code-tests</goal>
              <goal>build</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <quarkus.http.port>0</quarkus.http.port>
            <!-- DevModeIT edits a copy of these. -->
            <quarkus.test.source-path>${project.build.sourceDirectory}</quarkus.test.source-path>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
