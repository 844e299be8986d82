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
  <databaseVersion>2</databaseVersion>

  <adminconsole>
    <tab id="tab-vicino" name="${tab.name}" url="vicino-status.jsp" description="${tab.description}">
      <sidebar id="sidebar-vicino" name="${sidebar.name}" description="${tab.description}">
        <item id="vicino-status" name="${status.name}" url="vicino-status.jsp" description="${status.description}"/>
        <item id="vicino-bundles" name="${bundles.name}" url="vicino-bundles.jsp" description="${bundles.description}"/>
        <item id="vicino-settings" name="${settings.name}" url="vicino-settings.jsp" description="${settings.description}"/>
      </sidebar>
    </tab>
  </adminconsole>
</plugin>
