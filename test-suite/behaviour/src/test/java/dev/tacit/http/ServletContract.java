package dev.tacit.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.http.Ledger.Note;
import dev.tacit.testing.OnSqlite;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.io.TempDir;

/** What the servlet filter promises besides, in any container. */
abstract class ServletContract extends FilterContract {
  private static final String[] FORM = {
    "Content-Type", "application/x-www-form-urlencoded; charset=UTF-8"
  };
  private static final String[] MULTIPART = {"Content-Type", "multipart/form-data; boundary=b"};
  private static final String UPLOAD =
      """
      --b
      Content-Disposition: form-data; name="title"

      hello
      --b
      Content-Disposition: form-data; name="file"; filename="a.txt"

      content
      --b--
      """
          .replace("\n", "\r\n");

  private interface Service {
    void serve(HttpServletRequest request, HttpServletResponse response) throws Exception;
  }

  private record Adapter(HttpServletRequest request, HttpServletResponse response)
      implements Exchange {
    @Override
    public byte[] body() throws IOException {
      return request.getInputStream().readAllBytes();
    }

    @Override
    public void addHeader(String name, String value) {
      response.addHeader(name, value);
    }

    @Override
    public OutputStream begin(int status, int length) throws IOException {
      response.setStatus(status);
      if (length > 0) {
        response.setContentLength(length);
      }
      return response.getOutputStream();
    }
  }

  @TempDir Path webRoot;
  private final List<Throwable> seenByContainer = new CopyOnWriteArrayList<>();
  private String contextPath = "";
  private boolean multipart;

  /** Starts the container with sessions on, until the test ends, and returns its port. */
  abstract int start(String contextPath, ServletContainerInitializer application) throws Exception;

  /** The container's own servlet for the files in {@link #webRoot}. */
  abstract HttpServlet fileServlet();

  @Override
  Client serve(Exchange.Handler handler) throws Exception {
    return serveRequests((request, response) -> handler.handle(new Adapter(request, response)));
  }

  private Client serveRequests(Service service) throws Exception {
    Filter transactions =
        new ServletTransactions(orm, routes)
            .timeout(timeout)
            .options(options)
            .maxRequestBytes(limit)
            .maxResponseBytes(limit);
    return new Client(
        start(
            contextPath,
            (classes, context) -> {
              addFilter(context, "before", marking("X-Before"));
              addFilter(context, "transactions", transactions);
              addFilter(context, "after", marking("X-After"));
              addServlet(context, service);
              context.addServlet("files", fileServlet()).addMapping("/page.txt");
            }));
  }

  private static void addFilter(ServletContext context, String name, Filter filter) {
    var registration = context.addFilter(name, filter);
    registration.setAsyncSupported(true);
    registration.addMappingForUrlPatterns(
        EnumSet.of(DispatcherType.REQUEST, DispatcherType.FORWARD), true, "/*");
  }

  private void addServlet(ServletContext context, Service service) {
    ServletRegistration.Dynamic servlet =
        context.addServlet(
            "servlet",
            new HttpServlet() {
              @Override
              protected void service(HttpServletRequest request, HttpServletResponse response)
                  throws ServletException, IOException {
                try {
                  service.serve(request, response);
                } catch (IOException | RuntimeException e) {
                  throw e;
                } catch (Exception e) {
                  throw new ServletException(e);
                }
              }
            });
    servlet.addMapping("/*", "/api/*");
    servlet.setAsyncSupported(true);
    if (multipart) {
      servlet.setMultipartConfig(new MultipartConfigElement(db.file().getParent().toString()));
    }
  }

  private Filter marking(String header) {
    return (request, response, chain) -> {
      ((HttpServletResponse) response).addHeader(header, "1");
      try {
        chain.doFilter(request, response);
      } catch (RuntimeException e) {
        seenByContainer.add(e);
        throw e;
      }
    };
  }

  /** Has the first attempt meet a conflict. */
  private Client serveTwice(Service service) throws Exception {
    return serveRequests(
        (request, response) -> {
          ledger.deposit(runs.incrementAndGet() == 1);
          service.serve(request, response);
        });
  }

  @OnSqlite
  void theDocumentedFilterRollsBackOnSendError() throws Exception {
    ServletContainerInitializer application =
        (classes, context) -> {
          context
              .addFilter("transactions", new ServletTransactions(orm, Routes.all()))
              .addMappingForUrlPatterns(null, true, "/*");
          addServlet(
              context,
              (request, response) -> {
                new Note("undone");
                response.getWriter().write("discarded");
                response.sendError(403, "members only");
              });
        };

    HttpResponse<String> response = new Client(start("", application)).get("/");

    assertThat(response.statusCode()).isEqualTo(403);
    assertThat(response.body()).contains("members only").doesNotContain("discarded");
    assertThat(storedNotes()).isEmpty();
  }

  @OnSqlite
  void anAsynchronousRequestIsRefusedWithTheFixEvenIfTheServletIgnoresThat() throws Exception {
    Client client =
        serveRequests(
            (request, response) -> {
              new Note("early");
              ignoringFailure(request::startAsync);
            });

    assertThat(client.get("/").statusCode()).isEqualTo(500);
    assertThat(seenByContainer)
        .singleElement()
        .asString()
        .contains("asynchronous", "Routes.except");
    assertThat(storedNotes()).isEmpty();
  }

  @OnSqlite
  void aRouteThatIsLeftOutMayBeAsynchronous() throws Exception {
    routes = Routes.all().except(Routes.path("/events"));
    Client client =
        serveRequests(
            (request, response) -> {
              var async = request.startAsync();
              response.setStatus(202);
              async.start(async::complete);
            });

    assertThat(client.get("/events").statusCode()).isEqualTo(202);
  }

  @OnSqlite
  void routesIgnoreTheContextPathAndPathParameters() throws Exception {
    contextPath = "/app";
    routes = Routes.path("/api/notes");
    Client client =
        serve(
            exchange -> {
              new Note("undone");
              exchange.answer(400, "reached");
            });

    assertThat(client.get("/app/api;a=b/notes;jsessionid=1").body()).isEqualTo("reached");
    assertThat(storedNotes()).isEmpty();
  }

  @OnSqlite
  void aRetrySeesTheFormAndTheQueryButNotTheFirstAttemptsAttributes() throws Exception {
    Client client =
        serveTwice(
            (request, response) -> {
              response.setContentType("text/plain; charset=UTF-8");
              response.getWriter().print(request.getAttribute("seen") + " ");
              response.getWriter().print(Arrays.toString(request.getParameterValues("a")));
              response.getWriter().print(request.getParameterMap().keySet());
              request.setAttribute("seen", true);
            });

    assertThat(client.post("/?a=1", "a=%C3%A9+x&b", FORM).body()).isEqualTo("null [1, é x][a, b]");
    assertThat(runs).hasValue(2);
    assertThat(client.post("/", "a=%zz", FORM).statusCode()).isEqualTo(400);
    assertThat(client.post("/", "a&".repeat(10_001), FORM).statusCode()).isEqualTo(400);
    assertThat(ledger.storedBalance()).isEqualTo(11);
  }

  @OnSqlite
  void aRetrySeesTheUpload() throws Exception {
    multipart = true;
    Client client =
        serveTwice(
            (request, response) -> {
              byte[] file = request.getPart("file").getInputStream().readAllBytes();
              response.getWriter().print(request.getParameter("title") + new String(file, UTF_8));
            });

    assertThat(client.post("/", UPLOAD, MULTIPART).body()).isEqualTo("hellocontent");
    assertThat(runs).hasValue(2);
  }

  @OnSqlite
  void aServletWithNoMultipartConfigurationReadsAnUploadAsAStream() throws Exception {
    Client client =
        serveTwice(
            (request, response) -> {
              response.getWriter().print(request.getParameter("q"));
              request.getReader().transferTo(response.getWriter());
            });

    assertThat(client.post("/?q=1", UPLOAD, MULTIPART).body()).isEqualTo("1" + UPLOAD);
  }

  @OnSqlite
  void aRedirectCommitsWithTheSessionAndOnlyTheLastAttemptsCookie() throws Exception {
    Client client =
        serveTwice(
            (request, response) -> {
              request.getSession();
              response.addCookie(new Cookie("run" + runs, "x"));
              response.sendRedirect("/done");
            });

    HttpResponse<String> response = client.post("/", "");

    assertThat(response.statusCode()).isEqualTo(302);
    assertThat(response.headers().firstValue("Location").orElseThrow()).endsWith("/done");
    assertThat(response.headers().allValues("Set-Cookie"))
        .extracting(cookie -> cookie.substring(0, cookie.indexOf('=')))
        .containsExactlyInAnyOrder("JSESSIONID", "run2");
    assertThat(ledger.storedBalance()).isEqualTo(11);
  }

  @OnSqlite
  void aForwardAndAnIncludeStayInTheTransaction() throws Exception {
    Client client =
        serveRequests(
            (request, response) -> {
              switch (request.getDispatcherType()) {
                case REQUEST -> {
                  response.getWriter().print("discarded");
                  request.getRequestDispatcher("/page?x=1").forward(request, response);
                  ledger.deposit(runs.incrementAndGet() == 1);
                }
                case FORWARD -> {
                  response.getWriter().print("page" + request.getParameter("x"));
                  request.getRequestDispatcher("/part").include(request, response);
                }
                default -> {
                  response.setStatus(404); // An included servlet has no say in this.
                  response.getWriter().print(" part of run " + (runs.get() + 1));
                }
              }
            });

    assertThat(client.get("/").body()).isEqualTo("page1 part of run 2");
    assertThat(ledger.storedBalance()).isEqualTo(11);
  }

  @OnSqlite
  void theContainersOwnFileServletIsHeldBackToo() throws Exception {
    String page = "x".repeat(limit - 1);
    Files.writeString(webRoot.resolve("page.txt"), page);
    Client client =
        serveRequests(
            (request, response) -> {
              request.getRequestDispatcher("/page.txt").forward(request, response);
              throw new IllegalStateException("after the whole file");
            });

    assertThat(client.get("/page.txt").body()).isEqualTo(page);
    assertThat(client.get("/").statusCode()).isEqualTo(500);
  }

  @OnSqlite
  void aWriterPastTheLimitRollsBackAlthoughItThrowsNothing() throws Exception {
    Client client =
        serveRequests(
            (request, response) -> {
              new Note("undone");
              response.getWriter().print("x".repeat(limit + 1));
            });

    assertThat(client.get("/").statusCode()).isEqualTo(500);
    assertThat(seenByContainer).singleElement().asString().contains("maxResponseBytes");
    assertThat(storedNotes()).isEmpty();
  }

  @OnSqlite
  void anEarlierFilterMayHaveChosenTheWriter() throws Exception {
    Filter heading =
        (request, response, chain) -> {
          response.setContentType("text/plain;charset=UTF-8");
          response.getWriter().print("heading ");
          chain.doFilter(request, response);
        };
    ServletContainerInitializer application =
        (classes, context) -> {
          addFilter(context, "heading", heading);
          addFilter(context, "transactions", new ServletTransactions(orm, routes));
          addServlet(context, (request, response) -> response.getWriter().print("é"));
        };

    assertThat(new Client(start("", application)).get("/").body()).isEqualTo("heading é");
  }

  @OnSqlite
  void anErrorStatusAfterAFlushStillRollsBack() throws Exception {
    Client client =
        serveRequests(
            (request, response) -> {
              new Note("undone");
              response.flushBuffer();
              if (request.getQueryString() == null) {
                response.setStatus(409);
              } else {
                response.sendError(409);
              }
            });

    assertThat(client.get("/").statusCode()).isEqualTo(409);
    assertThat(client.get("/?sendError").statusCode()).isEqualTo(409);
    assertThat(storedNotes()).isEmpty();
  }

  @OnSqlite
  void aHeldResponseLooksLikeTheContainersOwn() throws Exception {
    routes = Routes.path("/held");
    Client client =
        serveRequests(
            (request, response) -> {
              String type = request.getHeader("X-Type");
              response.setDateHeader("Last-Modified", 86_400_000);
              response.setIntHeader("X-Count", 1);
              response.setIntHeader("x-count", 2);
              response.setContentType(type);
              response.getWriter().print("discarded");
              response.resetBuffer();
              response.getWriter().print("é " + response.getHeaders("X-COUNT"));
              response.getWriter().print(response.containsHeader("x-before"));
              response.flushBuffer();
              response.getWriter().print(response.isCommitted());
              response.setHeader("X-Late", "ignored");
            });

    for (String type : List.of("text/plain", "text/html;charset=utf-8", "application/json")) {
      HttpResponse<String> own = client.post("/own", "", "X-Type", type);
      HttpResponse<String> held = client.post("/held", "", "X-Type", type);

      assertThat(held.body()).as(type).isEqualTo(own.body()).isEqualTo("é [2]truetrue");
      assertThat(held.headers().firstValue("Content-Type").orElseThrow())
          .startsWithIgnoringCase(type);
      for (String header : List.of("Last-Modified", "X-Count")) {
        assertThat(held.headers().allValues(header)).isEqualTo(own.headers().allValues(header));
      }
      assertThat(held.headers().allValues("X-Late")).isEmpty();
    }
  }
}
