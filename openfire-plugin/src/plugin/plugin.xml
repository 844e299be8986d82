<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <class>org.vicino.openfire.VicinoPlugin</class>
  <name>Vicino</name>
  <description>Tells users which buddies are near, without telling the server where anyone is.</description>
  <author>Vicino</author>
  <version>${project.version}</version>
  <minServerVersion>4.2.0</minServerVersion>
  <minJavaVersion>17</minJavaVersion>
  <databaseKey>vicino</databaseKey>
  <databaseVersion>1</databaseVersion>
</plugin>
