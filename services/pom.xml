<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.apneastream</groupId>
    <artifactId>apneastream</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>

  <artifactId>apneastream-services</artifactId>
  <description>The embedded Kafka, Flink and PostgreSQL, with their data in a home.</description>

  <dependencies>
    <!-- First, because a jar that the JDBC connector needs holds an old copy of its classes. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apneastream</groupId>
      <artifactId>apneastream-jobs</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apneastream</groupId>
      <artifactId>apneastream-console</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apneastream</groupId>
      <artifactId>apneastream-postgres</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apneastream</groupId>
      <artifactId>apneastream-terminal</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-clients</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-statebackend-rocksdb</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-metadata</artifactId>
      <version>${kafka.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-server</artifactId>
      <version>${kafka.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-server-common</artifactId>
      <version>${kafka.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
