<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <class>org.vicino.scratch.openfire.child.StartupWatcher</class>
  <name>Start-up watcher</name>
  <description>Tells the test bed which plugins started. It stands in for the admin console if there is none.</description>
  <version>1.0.0</version>
</plugin>
