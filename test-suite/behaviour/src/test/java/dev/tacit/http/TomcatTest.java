package dev.tacit.http;

import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.http.HttpServlet;
import java.nio.file.Path;
import java.util.logging.Logger;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.io.TempDir;

class TomcatTest extends ServletContract {
  private static final Logger TOMCAT_LOG = Logger.getLogger("org.apache");

  // Static, because Tomcat keeps its first home in a system property, and creates it again.
  @TempDir static Path home;

  @Override
  HttpServlet fileServlet() {
    return new DefaultServlet();
  }

  @Override
  int start(String contextPath, ServletContainerInitializer application) throws Exception {
    TOMCAT_LOG.setUseParentHandlers(false);
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(home.toString());
    tomcat.setPort(0);
    Connector connector = tomcat.getConnector();
    connector.setProperty("address", Client.HOST);
    tomcat
        .addContext(contextPath, webRoot.toString())
        .addServletContainerInitializer(application, null);
    db.closeAfterTest(tomcat::destroy);
    db.closeAfterTest(tomcat::stop);
    tomcat.start();
    return connector.getLocalPort();
  }
}
