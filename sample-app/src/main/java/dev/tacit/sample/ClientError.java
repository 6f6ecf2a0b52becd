package dev.tacit.sample;

/** A request that cannot be served. The message goes to the client. */
final class ClientError extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;

  ClientError(int status, String message) {
    super(message);
    this.status = status;
  }
}
