package io.transship.certificate;

/** The closing check found an answer wrong, and nothing true could be made of it. */
public final class CheckFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Fault fault;

  CheckFailedException(Fault.Kind kind, int vertex) {
    super("The closing check failed: " + kind.description() + ".");
    this.fault = new Fault(kind, vertex);
  }

  public Fault fault() {
    return fault;
  }
}
