<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vicino</groupId>
    <artifactId>itests</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>hot-swap</artifactId>
  <description>Swaps bundles and reloads the plugin in a real Openfire, under load</description>

  <dependencies>
    <dependency>
      <!-- Only for the order of the build: the tests install its jar. -->
      <groupId>org.vicino</groupId>
      <artifactId>example-granularity</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Stands for a host's own JNA, of another version than the bundle's. -->
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.13.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
