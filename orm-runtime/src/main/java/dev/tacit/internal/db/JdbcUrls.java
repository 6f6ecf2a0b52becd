package dev.tacit.internal.db;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Takes JDBC URLs apart. */
final class JdbcUrls {
  private JdbcUrls() {}

  /** Returns as much of a URL as is safe to show. */
  static String withoutSecrets(String url) {
    int end = 0;
    while (end < url.length() && "?;&=".indexOf(url.charAt(end)) < 0) {
      end++;
    }
    int at = url.lastIndexOf('@');
    int slashes = url.indexOf("//");
    if (at < 0 || (url.lastIndexOf('=', at) >= 0 && url.lastIndexOf('/', end) > slashes + 1)) {
      return url.substring(0, end);
    }
    // A user and a password stand before the host.
    String scheme = url.substring(0, slashes >= 0 && slashes < at ? slashes + 2 : 0);
    return scheme + "..." + withoutSecrets(url.substring(at + 1));
  }

  /** Returns what precedes the parameters. */
  static String address(String url) {
    int query = url.indexOf('?');
    return query < 0 ? url : url.substring(0, query);
  }

  /** Returns the parameters, each as {@code name=value}. */
  static String[] parameters(String url) {
    int query = url.indexOf('?');
    return query < 0 ? new String[0] : url.substring(query + 1).split("&", -1);
  }

  /** Returns the value of a parameter as it is written, whatever the case of its name. */
  static @Nullable String parameter(String url, String name) {
    String prefix = name.toLowerCase(Locale.ROOT) + "=";
    for (String parameter : parameters(url)) {
      if (parameter.toLowerCase(Locale.ROOT).startsWith(prefix)) {
        return parameter.substring(prefix.length());
      }
    }
    return null;
  }
}
