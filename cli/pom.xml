<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.apneastream</groupId>
    <artifactId>apneastream</artifactId>
    <version>0.2.0-SNAPSHOT</version>
  </parent>

  <artifactId>apneastream-cli</artifactId>
  <description>The commands.</description>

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
      <artifactId>apneastream-device-replayer</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apneastream</groupId>
      <artifactId>apneastream-training</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apneastream</groupId>
      <artifactId>apneastream-console</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apneastream</groupId>
      <artifactId>apneastream-services</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
      <version>2.2.2</version>
    </dependency>
    <dependency>
      <groupId>org.jdbi</groupId>
      <artifactId>jdbi3-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.logging.log4j</groupId>
      <artifactId>log4j-slf4j2-impl</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The launcher's class path. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
