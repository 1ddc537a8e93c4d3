<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.apneastream</groupId>
    <artifactId>apneastream</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>

  <artifactId>apneastream-operators</artifactId>
  <description>Keyed Flink operators. They own state and time.</description>

  <dependencies>
    <dependency>
      <groupId>org.apneastream</groupId>
      <artifactId>apneastream-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apneastream</groupId>
      <artifactId>apneastream-signal</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-streaming-java</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-test-utils</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
