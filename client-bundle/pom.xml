<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.vicino</groupId>
    <artifactId>bundles</artifactId>
    <version>0.3.0</version>
    <relativePath>../bundles/pom.xml</relativePath>
  </parent>

  <artifactId>client-bundle</artifactId>
  <description>The client library: client-core with Smack as its transport, wired for OSGi</description>

  <dependencies>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>wire</artifactId>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>client-core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.igniterealtime.smack</groupId>
      <artifactId>smack-java8</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.igniterealtime.smack</groupId>
      <artifactId>smack-tcp</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.igniterealtime.smack</groupId>
      <artifactId>smack-im</artifactId>
      <version>${smack.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.igniterealtime.smack</groupId>
      <artifactId>smack-xmlparser-stax</artifactId>
      <version>${smack.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.vicino</groupId>
      <artifactId>stanzas</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The limits of Java 25's XML parser. Those of Java 17 are far higher. -->
          <systemPropertyVariables>
            <jdk.xml.maxElementDepth>100</jdk.xml.maxElementDepth>
            <jdk.xml.elementAttributeLimit>200</jdk.xml.elementAttributeLimit>
            <jdk.xml.totalEntitySizeLimit>100000</jdk.xml.totalEntitySizeLimit>
            <jdk.xml.maxGeneralEntitySizeLimit>100000</jdk.xml.maxGeneralEntitySizeLimit>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
