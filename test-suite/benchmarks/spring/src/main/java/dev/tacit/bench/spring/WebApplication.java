package dev.tacit.bench.spring;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.context.WebServerApplicationContext;

/**
 * Starts a web server and ends. It has no entities, so it also runs without the agent, which must
 * look at each of its thousands of classes all the same.
 */
@SpringBootApplication
public class WebApplication {
  public static void main(String[] args) {
    var context =
        (WebServerApplicationContext)
            SpringApplication.run(
                WebApplication.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--server.tomcat.basedir=tomcat");
    // An orderly shutdown would count towards the start.
    Runtime.getRuntime().halt(context.getWebServer().getPort() > 0 ? 0 : 1);
  }
}
