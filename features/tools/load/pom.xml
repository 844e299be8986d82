<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vicino</groupId>
    <artifactId>parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>load</artifactId>
  <description>A city's load on one node</description>

  <dependencies>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>sandbox</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>wire</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>commutative-x25519</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
      <version>2.2.2</version>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>testbed</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>oblivious-ristretto255</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>${testbed.argLine}</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
