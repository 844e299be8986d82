<?xml version="1.0" encoding="UTF-8"?>
<jive>
  <setup>true</setup>
  <locale>en</locale>
  <fqdn>localhost</fqdn>
  <network>
    <interface>127.0.0.1</interface>
  </network>
  <adminConsole>
    <port>-1</port>
    <securePort>-1</securePort>
  </adminConsole>
  <connectionProvider>
    <className>org.jivesoftware.database.EmbeddedConnectionProvider</className>
  </connectionProvider>
</jive>
