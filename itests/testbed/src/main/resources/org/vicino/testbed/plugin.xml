<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <class>org.vicino.testbed.child.StartupWatcher</class>
  <name>Start-up watcher</name>
  <description>Stands in for the admin console, and tells the test bed which plugins started.</description>
  <version>1.0.0</version>
</plugin>
