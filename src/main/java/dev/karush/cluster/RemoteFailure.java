package dev.karush.cluster;

/** Why a task gave no result. It prints as its text alone, so that a row reads as it would here. */
@SuppressWarnings("OverrideThrowableToString")
final class RemoteFailure extends RuntimeException {
  RemoteFailure(String text) {
    super(text);
  }

  @Override
  public String toString() {
    return String.valueOf(getMessage());
  }
}
