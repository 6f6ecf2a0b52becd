package dev.tacit.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Passes connections on to a test's own server, and cuts one on request. */
public final class CuttingRelay implements AutoCloseable {
  public enum Cut {
    NONE,
    LOSE_REQUEST,
    LOSE_ANSWER
  }

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final AtomicReference<Cut> next = new AtomicReference<>(Cut.NONE);
  private final AtomicInteger requests = new AtomicInteger();
  private final AtomicInteger commitsToLose = new AtomicInteger();
  private final String serverUrl;
  private final int serverPort;

  public CuttingRelay(String serverUrl) throws IOException {
    this.serverUrl = serverUrl;
    this.serverPort = URI.create(serverUrl.substring("jdbc:".length())).getPort();
    inBackground(this::accept);
  }

  public String url() {
    return serverUrl.replace(":" + serverPort + "/", ":" + listener.getLocalPort() + "/");
  }

  public void cutNext(Cut cut) {
    next.set(cut);
  }

  /** Has the server's next confirmation of a COMMIT never arrive. */
  public void loseNextCommitAnswer() {
    commitsToLose.incrementAndGet();
  }

  public boolean hasLostAllCommitAnswers() {
    return commitsToLose.get() == 0;
  }

  /** Returns how often clients have sent something: for short statements, the round trips. */
  public int requests() {
    return requests.get();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private void accept() throws IOException {
    while (true) {
      Socket client = listener.accept();
      Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
      sockets.addAll(List.of(client, server));
      inBackground(() -> forwardRequests(client, server));
      inBackground(() -> forwardAnswers(server, client));
    }
  }

  private void forwardRequests(Socket client, Socket server) throws IOException {
    byte[] buffer = new byte[65_536];
    for (int n; (n = client.getInputStream().read(buffer)) > 0; ) {
      requests.incrementAndGet();
      Cut cut = next.getAndSet(Cut.NONE);
      if (cut != Cut.NONE) {
        client.shutdownOutput();
      }
      if (cut != Cut.LOSE_REQUEST) {
        server.getOutputStream().write(buffer, 0, n);
      }
      if (cut != Cut.NONE) {
        break;
      }
    }
    server.shutdownOutput();
  }

  private void forwardAnswers(Socket server, Socket client) throws IOException {
    byte[] buffer = new byte[65_536];
    try (client) {
      for (int n; (n = server.getInputStream().read(buffer)) > 0; ) {
        if (new String(buffer, 0, n, StandardCharsets.ISO_8859_1).contains("COMMIT\0")
            && commitsToLose.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
          return;
        }
        client.getOutputStream().write(buffer, 0, n);
      }
    }
  }

  private interface Io {
    void run() throws IOException;
  }

  private void inBackground(Io io) {
    Thread thread =
        new Thread(
            () -> {
              try {
                io.run();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    // Each of these threads ends by its socket being cut or closed.
    thread.setUncaughtExceptionHandler((ended, cause) -> {});
    thread.setDaemon(true);
    thread.start();
  }
}
