package dev.tacit.internal.http.servlet;

import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes a Content-Type apart. */
final class MediaTypes {
  private static final Pattern CHARSET =
      Pattern.compile("\\s*;\\s*charset\\s*=\\s*\"?([^\\s;\"]+)\"?", Pattern.CASE_INSENSITIVE);

  private MediaTypes() {}

  static boolean is(@Nullable String contentType, String mediaType) {
    return contentType != null && contentType.split(";", 2)[0].trim().equalsIgnoreCase(mediaType);
  }

  static @Nullable String charsetOf(String contentType) {
    Matcher found = CHARSET.matcher(contentType);
    return found.find() ? found.group(1) : null;
  }

  static String withoutCharset(String contentType) {
    return CHARSET.matcher(contentType).replaceFirst("");
  }

  /** Throws what the Servlet API promises for an unknown name. */
  static Charset charset(String name) throws UnsupportedEncodingException {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new UnsupportedEncodingException(name);
    }
  }
}
