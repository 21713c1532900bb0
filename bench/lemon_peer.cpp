// Solves a DIMACS min-cost flow file with LEMON: lemon_peer simplex|scaling FILE.
// Prints one line of JSON when the solve starts, and one with its cost and seconds.
#include <lemon/cost_scaling.h>
#include <lemon/dimacs.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>

using Graph = lemon::SmartDigraph;
using Amounts = Graph::ArcMap<long long>;

struct Problem {
  Graph graph;
  Amounts lower{graph}, upper{graph}, cost{graph};
  Graph::NodeMap<long long> supply{graph};
};

template <typename Solver>
int solve(const Problem& problem) {
  std::cout << R"({"started": true})" << std::endl;
  auto start = std::chrono::steady_clock::now();
  Solver solver(problem.graph);
  solver.upperMap(problem.upper).costMap(problem.cost).supplyMap(problem.supply);
  if (solver.run() != Solver::OPTIMAL) return 1;
  std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::cout << R"({"cost": )" << solver.totalCost() << R"(, "solve": )" << seconds.count() << "}\n";
  return 0;
}

int main(int count, char** words) {
  if (count != 3) return 2;
  Problem problem;
  std::ifstream file(words[2]);
  lemon::readDimacsMin(file, problem.graph, problem.lower, problem.upper, problem.cost, problem.supply);
  return std::string(words[1]) == "simplex" ? solve<lemon::NetworkSimplex<Graph, long long>>(problem)
                                            : solve<lemon::CostScaling<Graph, long long>>(problem);
}
