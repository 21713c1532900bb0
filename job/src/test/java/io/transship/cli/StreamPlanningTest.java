package io.transship.cli;

class StreamPlanningTest extends PlanningContract {
  @Override
  String engine() {
    return "stream";
  }
}
