<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vicino</groupId>
    <artifactId>parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>hosts</artifactId>
  <description>Vicino on Prosody, on two nodes, from the zip and in Karaf</description>

  <dependencies>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>lab</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>scratch-servers</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>openfire-embedded</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>openfire-plugin</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>distribution</artifactId>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <vicino.version>${project.version}</vicino.version>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
