<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vicino</groupId>
    <artifactId>itests</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>system</artifactId>
  <description>Tests of the whole system: on Openfire, against a dishonest server, and through crashes</description>

  <dependencies>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>example-client</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>granularity-contract</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>cipher-aes</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcprov-jdk18on</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>oblivious-ristretto255</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>hash-salted</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- Many of these tests wait in real time, which would leave a core idle. -->
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
