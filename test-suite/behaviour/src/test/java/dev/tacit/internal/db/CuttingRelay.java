package dev.tacit.internal.db;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Passes connections on to a test's own server, and cuts one at the client's next message. */
final class CuttingRelay implements AutoCloseable {
  enum Cut {
    NONE,
    LOSE_REQUEST,
    LOSE_ANSWER
  }

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final AtomicReference<Cut> next = new AtomicReference<>(Cut.NONE);
  private final AtomicInteger requests = new AtomicInteger();
  private final String serverUrl;
  private final int serverPort;

  CuttingRelay(String serverUrl) throws IOException {
    this.serverUrl = serverUrl;
    this.serverPort = URI.create(serverUrl.substring("jdbc:".length())).getPort();
    inBackground(this::accept);
  }

  String url() {
    return serverUrl.replace(":" + serverPort + "/", ":" + listener.getLocalPort() + "/");
  }

  void cutNext(Cut cut) {
    next.set(cut);
  }

  /** Returns how often clients have sent something: for short statements, the round trips. */
  int requests() {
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
      inBackground(() -> server.getInputStream().transferTo(client.getOutputStream()));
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
