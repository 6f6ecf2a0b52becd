package dev.tacit.internal.db;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketOption;
import java.util.Map;
import javax.net.SocketFactory;

/**
 * Makes sockets that notice within a minute that an awaited server has vanished. The operating
 * system's default is two hours. PostgreSQL's driver creates this class by its name.
 */
public final class KeepAliveSockets extends SocketFactory {
  // By name, since the constants are in the optional module jdk.net.
  private static final Map<String, Integer> OPTIONS =
      Map.of("TCP_KEEPIDLE", 30, "TCP_KEEPINTERVAL", 10, "TCP_KEEPCOUNT", 3);

  public KeepAliveSockets() {}

  static boolean isVisibleTo(Class<?> driver) {
    Class<?> self = KeepAliveSockets.class;
    return self.getClassLoader().equals(driver.getClassLoader())
        && self.getModule().isExported(self.getPackageName(), driver.getModule());
  }

  @Override
  public Socket createSocket() throws IOException {
    Socket socket = new Socket();
    for (SocketOption<?> option : socket.supportedOptions()) {
      Integer value = OPTIONS.get(option.name());
      if (value != null) {
        set(socket, option, value);
      }
    }
    return socket;
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return createSocket(InetAddress.getByName(host), port);
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    Socket socket = createSocket();
    socket.connect(new InetSocketAddress(host, port));
    return socket;
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort)
      throws IOException {
    return createSocket(InetAddress.getByName(host), port, local, localPort);
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
      throws IOException {
    Socket socket = createSocket();
    socket.bind(new InetSocketAddress(local, localPort));
    socket.connect(new InetSocketAddress(host, port));
    return socket;
  }

  private static <T> void set(Socket socket, SocketOption<T> option, Object value)
      throws IOException {
    socket.setOption(option, option.type().cast(value));
  }
}
