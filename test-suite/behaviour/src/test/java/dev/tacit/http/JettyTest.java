package dev.tacit.http;

import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.http.HttpServlet;
import java.net.InetSocketAddress;
import org.eclipse.jetty.ee11.servlet.ResourceServlet;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;

class JettyTest extends ServletContract {
  @Override
  HttpServlet fileServlet() {
    return new ResourceServlet();
  }

  @Override
  int start(String contextPath, ServletContainerInitializer application) throws Exception {
    ServletContextHandler context = new ServletContextHandler(ServletContextHandler.SESSIONS);
    context.setContextPath(contextPath.isEmpty() ? "/" : contextPath);
    context.setBaseResourceAsPath(webRoot);
    context.addServletContainerInitializer(application);
    Server server = new Server(new InetSocketAddress(Client.LOOPBACK, 0));
    server.setHandler(context);
    db.closeAfterTest(server::stop);
    server.start();
    return server.getURI().getPort();
  }
}
