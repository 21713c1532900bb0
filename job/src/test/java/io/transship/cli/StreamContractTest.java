package io.transship.cli;

class StreamContractTest extends EngineContract {
  @Override
  String engine() {
    return "stream";
  }
}
