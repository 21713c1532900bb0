package io.transship.cli;

class SparkContractTest extends EngineContract {
  @Override
  String engine() {
    return "spark";
  }
}
