package io.transship.cli;

class MemoryContractTest extends EngineContract {
  @Override
  String engine() {
    return "memory";
  }
}
