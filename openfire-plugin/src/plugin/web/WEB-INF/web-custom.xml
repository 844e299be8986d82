<?xml version="1.0" encoding="UTF-8"?>
<!-- These are plain servlets. Openfire puts its frame around a page only if the path ends in .jsp. -->
<web-app xmlns="http://xmlns.jcp.org/xml/ns/javaee" version="3.1">
  <servlet>
    <servlet-name>vicino-status</servlet-name>
    <servlet-class>org.vicino.openfire.console.StatusServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>vicino-status</servlet-name>
    <url-pattern>/vicino-status.jsp</url-pattern>
  </servlet-mapping>
  <servlet>
    <servlet-name>vicino-bundles</servlet-name>
    <servlet-class>org.vicino.openfire.console.BundlesServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>vicino-bundles</servlet-name>
    <url-pattern>/vicino-bundles.jsp</url-pattern>
  </servlet-mapping>
  <servlet>
    <servlet-name>vicino-settings</servlet-name>
    <servlet-class>org.vicino.openfire.console.SettingsServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>vicino-settings</servlet-name>
    <url-pattern>/vicino-settings.jsp</url-pattern>
  </servlet-mapping>
</web-app>
