package io.transship.cli;

class SparkPlanningTest extends PlanningContract {
  @Override
  String engine() {
    return "spark";
  }
}
